// complete, lattice, and what equal and check gain from completion, as a user meets them.
#include "tests/tools/program_test.h"

#define FOUR "'aaa->a, bb->b, abab->a'"

static void sizes_are_exact(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {FOUR, "'4'"},
        {"'Group<a,b | a^2, b^3, (ab)^5>'", "'60'"},
        {"'Group<a,b | a^2, b^3, (ab)^7, (abAB)^4>' --order recursive", "'168'"},
        {"'<a,b,c,d,e | ab=c, bc=d, cd=e, de=a, ea=b>'", "'12'"},
        {"'Group<b,a | ab = bba>' --order recursive", "'infinite'"},
        {"braid:3", "'infinite'"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        json_auto_t *answer = shell_json(0, "qrw complete %s --json | tee r.json", cases[i][0]);
        assert_member(answer, "size", cases[i][1]);
        g_auto(GStrv) parts = g_strsplit(cases[i][0], " --", 2);
        json_auto_t *verdict = shell_json(0, "qrw verify %s r.json --json", parts[0]);
        assert_member(verdict, "verified", "true");
    }
}

static void an_endless_completion_says_so(void **state) {
    (void)state;
    json_auto_t *answer = shell_json(3, "qrw complete '<a,b | aba=bab>' --json");
    assert_member(answer, "complete", "false");
    assert_member(answer, "size", "null");
    g_auto(Reply) text = shell("qrw complete '<a,b | aba=bab>' --max-rules 5");
    assert_int_equal(text.status, 3);
    assert_non_null(strstr(text.out, "# INCOMPLETE"));
    g_auto(Reply) none = shell("qrw complete 'Group<a,b | aba=bab>' --quadratic --max-rules 50");
    assert_int_equal(none.status, 3);
    assert_non_null(strstr(none.out, "# NOT QUADRATIC"));
}

static void generators_are_added(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"<a,b | aba=bab>", "6\n"},
        {"<a,b,c | aba=bab, bcb=cbc, aca=cac>", "16\n"},
        {"<a | a^16 = 1>", "5\n"},
        {"<a,b,c | aba=baa, bab=bba, aca=caa, cac=cca, bcb=cbb, cbc=ccb, acb=cab, bac=bca>",
         "8\n"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        shell_write_file("given", cases[i][0]);
        assert_prints(
            "qrw complete given --quadratic | tee q.qrw | grep ^letters | cut -d: -f2 | wc -w",
            cases[i][1]);
        json_auto_t *check = shell_json(0, "qrw check q.qrw --json");
        assert_member(check, "normalisation", "'proved'");
        json_auto_t *verdict =
            shell_json(0, "qrw complete given --quadratic --json | qrw verify given - --json");
        assert_member(verdict, "verified", "true");
    }
    assert_fails(2, "qrw derive --presentation '<a,b | ab = a>'", "complete with --quadratic");
    assert_fails(2, "qrw complete 'Group<a,b,c,d | [a,b][c,d]>'", "write out a commutator");
}

static void a_large_table_is_proved_to_terminate(void **state) {
    (void)state;
    json_auto_t *answer =
        shell_json(0, "qrw complete 'Group<a,b,c | a^2, b^3, c^7, abc>' --quadratic | "
                      "qrw termination - --json");
    assert_member(answer, "certificate.kind", "'order'");
}

static void equal_falls_back_on_completion(void **state) {
    (void)state;
    static const struct {
        int status;
        const char *system, *words, *kind;
    } cases[] = {{1, FOUR, "ab ba", "'completion'"},
                 {0, "'Group<a,b | aba=bab>'", "abA Bab", "'derivation'"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        json_auto_t *answer = shell_json(cases[i].status, "qrw equal %s %s --json | tee r.json",
                                         cases[i].system, cases[i].words);
        assert_member(answer, "certificate.kind", cases[i].kind);
        assert_non_null(strstr(json_string_value(json_object_get(answer, "reason")), "completion"));
        json_auto_t *verdict = shell_json(0, "qrw verify %s r.json --json", cases[i].system);
        json_auto_t *turned =
            shell_json(1, "sed 's/\"equal\": %s/\"equal\": %s/' r.json | qrw verify %s - --json",
                       cases[i].status ? "false" : "true", cases[i].status ? "true" : "false",
                       cases[i].system);
        assert_member(verdict, "verified", "true");
        assert_member(turned, "verified", "false");
    }
}

static void rules_without_overlaps_are_confluent(void **state) {
    (void)state;
    json_auto_t *answer = shell_json(0, "qrw check 'a -> bab' --json | tee r.json");
    assert_member(answer, "confluent", "true");
    json_auto_t *held = shell_json(0, "qrw verify 'a -> bab' r.json --json");
    assert_member(held, "verified", "true");
    assert_fails(1, "qrw verify 'a -> bab, ab -> b' r.json >&2", "rules 1 and 2 overlap");
    json_auto_t *overlapping = shell_json(0, "qrw check 'aa -> aaa' --json");
    assert_member(overlapping, "confluent", "null");
}

static void lattices_have_their_covers(void **state) {
    (void)state;
    static const struct {
        const char *system, *is_lattice;
        size_t covers;
    } cases[] = {{"abelian:3", "true", 12}, {"braid:4", "true", 36}, {"artin:~A2", "false", 21}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        json_auto_t *answer = shell_json(0, "qrw lattice %s --json | tee r.json", cases[i].system);
        assert_int_equal(json_array_size(json_object_get(answer, "covers")), cases[i].covers);
        assert_member(answer, "lattice", cases[i].is_lattice);
        json_auto_t *verdict = shell_json(0, "qrw verify %s r.json --json", cases[i].system);
        assert_member(verdict, "verified", "true");
    }
    json_auto_t *hexagon = shell_json(0, "qrw lattice braid:3 --json");
    assert_member(hexagon, "covers",
                  "[['1', 's1'], ['1', 's2'], ['s1', 's1s2'], ['s2', 's2s1'], ['s1s2', 's1s2s1'], "
                  "['s2s1', 's1s2s1']]");
    assert_prints("qrw lattice braid:4 -o l.svg >/dev/null && grep -c '<text' l.svg", "24\n");
    assert_prints("qrw lattice braid:4 -o l.tikz >/dev/null && grep -c 'draw' l.tikz", "36\n");
    assert_fails(2, "qrw lattice cycle44", "class (4,3)");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(sizes_are_exact),
                                       cmocka_unit_test(an_endless_completion_says_so),
                                       cmocka_unit_test(generators_are_added),
                                       cmocka_unit_test(a_large_table_is_proved_to_terminate),
                                       cmocka_unit_test(equal_falls_back_on_completion),
                                       cmocka_unit_test(rules_without_overlaps_are_confluent),
                                       cmocka_unit_test(lattices_have_their_covers)};
    return RUN_PROGRAM_TESTS(tests);
}
