// derive, normalize and equal, as a user meets them.
#include "tests/tools/program_test.h"

static void three_routes_give_one_system(void **state) {
    (void)state;
    static const char *const routes[] = {
        "show artin:~A2", "derive --coxeter '1 3 3; 3 1 3; 3 3 1'",
        "derive --presentation '<s1,s2,s3 | s1s2s1=s2s1s2, s2s3s2=s3s2s3, s3s1s3=s1s3s1>'",
        "show artin:~A2 | qrw derive --table -"};
    json_auto_t *first = shell_json(0, "qrw %s --json", routes[0]);
    for (size_t i = 1; i < G_N_ELEMENTS(routes); i++) {
        json_auto_t *other = shell_json(0, "qrw %s | qrw show - --json", routes[i]);
        assert_true(json_equal(first, other));
    }
}

static void a_table_is_checked(void **state) {
    (void)state;
    assert_fails(2, "echo 'zy -> yz, yx -> xy' | qrw derive --table -",
                 "zyx reaches two normal words, yzx and zxy");
    assert_fails(2, "echo 'xy -> yx, yx -> yy' | qrw derive --table -", "not idempotent");
    assert_prints("qrw show cycle44 | qrw derive --table - | grep -c 'Proved to be'", "1\n");
    assert_fails(2, "qrw derive --coxeter missing.csv", "missing.csv");
    assert_fails(2, "qrw derive", "exactly one of");
}

static void normal_forms_come_with_a_certificate(void **state) {
    (void)state;
    const char *questions[][3] = {
        {"normalize", "cycle44", "'(abcd)^12'"}, {"equal", "cycle44", "abcd \"ab'cd\""},
        {"normalize", "chinese:3", "'c b a'"},   {"normalize", "braid:30", "s29"},
        {"normalize", "'aa -> a'", "aaa"},       {"equal", "braid:3", "s1 s1 --erase-neutral"}};
    for (size_t i = 0; i < G_N_ELEMENTS(questions); i++) {
        g_auto(Reply) reply =
            shell("qrw %s %s %s --json | qrw verify %s - | grep -c confluence", questions[i][0],
                  questions[i][1], questions[i][2], questions[i][1]);
        assert_string_equal(reply.out, "1\n");
    }
}

static void normal_forms_have_their_keys(void **state) {
    (void)state;
    json_auto_t *braid =
        shell_json(0, "qrw normalize braid:4 's2 s3 s2 s2 s1 s2 s3 s3' --erase-neutral --json");
    assert_member(braid, "normal_form", "['s1s2s1s3s2s1', 's1s3']");
    json_auto_t *trivial =
        shell_json(0, "qrw show braid:3 | qrw normalize - 's1 s2^-1 s2 s1^-1' --json");
    assert_member(trivial, "normal_form", "[]");
    assert_member(trivial, "delta_power", "0");
    json_auto_t *tableau =
        shell_json(0, "qrw normalize plactic:5 'c3 c1 c4 c1 c5 c2 c5 c3' --json");
    assert_member(tableau, "tableau", "[[1, 1, 2, 3], [3, 4, 5, 5]]");
    json_auto_t *sorted = shell_json(0, "qrw normalize lex:3 'a3 a1' --json");
    assert_member(sorted, "normal_form", "['a1', 'a3']");
    assert_fails(2, "qrw normalize artin:~A2 s1^-1", "inverses need a Garside monoid");
    assert_fails(2, "echo 'zy -> yz, yx -> xy' | qrw normalize - zyx", "several normal forms");
}

static void equal_answers_with_its_status(void **state) {
    (void)state;
    json_auto_t *yes = shell_json(0, "qrw equal braid:30 's28 s29 s28^-1' 's29^-1 s28 s29' --json");
    assert_member(yes, "equal", "true");
    json_auto_t *no = shell_json(1, "qrw equal klein 'a b' 'b a' --json");
    assert_member(no, "equal", "false");
    json_auto_t *unknown =
        shell_json(3, "qrw equal 'Group<a,b | aba=bab>' ab ba --time 0.2 --json");
    assert_member(unknown, "equal", "null");
}

static void too_little_memory_never_proves_words_unequal(void **state) {
    (void)state;
    shell_write_file("commute.qrw", "ab -> ba, ba -> ab, ac -> ca, ca -> ac, bc -> cb, cb -> bc");
    unsigned unknown = 0, equal = 0;
    for (unsigned bytes = 2000; bytes < 12000; bytes += 97) {
        g_auto(Reply) reply = shell("qrw equal commute.qrw aaaabbb aabbaab --memory %u", bytes);
        assert_true(reply.status == 0 || reply.status == 3);
        *(reply.status ? &unknown : &equal) += 1;
    }
    assert_true(unknown && equal);
}

static void a_rule_that_ends_in_the_neutral_letter_joins_normal_words(void **state) {
    (void)state;
    shell_write_file("late.qrw", "letters: a 1\nneutral: 1\n1 a -> a 1\na a 1 -> a 1 1");
    g_auto(Reply) padded = shell("qrw equal late.qrw 'a a' 'a a 1'");
    assert_int_equal(padded.status, 0);
    g_auto(Reply) joined_later = shell("qrw equal late.qrw 'a a' a");
    assert_int_equal(joined_later.status, 0);
}

static void a_power_after_a_name_made_of_names_is_ambiguous(void **state) {
    (void)state;
    const char *const message = "word:1:4: 's1s3^2' reads as '(s1s3)^2' or 's1 s3^2'";
    assert_fails(2, "qrw run braid:4 's2 s1s3^2'", message);
    assert_fails(2, "qrw run braid:30 's2 s1s3^2'", message);
    assert_fails(2, "printf 'letters: a b ab\\nab² -> a' | qrw show -",
                 "<stdin>:2:1: 'ab²' reads as '(ab)²' or 'a b²'");
    assert_prints("qrw equal braid:30 '(s1s3)^-1 s11^2' 's11 s3^-1 s1^-1 s11' | cut -c1-5",
                  "equal\n");
    assert_prints("qrw normalize plactic:3 'c21^2' | head -n 1", "c21 | c21\n");
}

static void published_words_run_under_every_strategy(void **state) {
    (void)state;
    static const char *const strategies[] = {"leftmost",    "rightmost", "random",
                                             "adversarial", "delta",     "delta-mirror"};
    static const char *const cases[][2] = {
        {"braid:4 'σ1σ2σ3σ2σ1 | σ2σ1σ3'", "[\"s1s2s1s3s2s1\", \"s1s3\"]"},
        {"braid:4 '\\sigma_2 \\sigma_3 \\sigma_2^2 \\sigma_1 \\sigma_2 \\sigma_3^2'",
         "[\"s1s2s1s3s2s1\", \"s1s3\", \"1\", \"1\", \"1\", \"1\", \"1\", \"1\"]"},
        {"abelian:3 '\\tta^3 \\ttb \\ttc^2'",
         "[\"a1a2a3\", \"a1a3\", \"a1\", \"1\", \"1\", \"1\"]"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        json_auto_t *end = json_loads(cases[i][1], 0, NULL);
        for (size_t k = 0; k < G_N_ELEMENTS(strategies); k++) {
            json_auto_t *run =
                shell_json(0, "qrw run %s --strategy %s --json", cases[i][0], strategies[k]);
            assert_true(json_equal(json_object_get(run, "end"), end));
        }
    }
}

static void a_file_takes_the_notation_of_its_family(void **state) {
    (void)state;
    assert_prints("qrw show braid:3 > b.qrw; for w in '[1,-2]' aB s1s2^-1 'Δ^-1 · s2 | s2s1'; do "
                  "qrw normalize b.qrw \"$w\" | sed -n 1p; done | uniq -c | tr -s ' '",
                  " 4 Δ^-1 · s2 | s2s1\n");
    assert_fails(2, "qrw show braid:3 | qrw equal - s11 s1", "unknown letter 's11'");
    assert_fails(2, "printf 'letters: a b ab\\na b -> b a' | qrw normalize - aba", "reads as");
    assert_prints("qrw normalize braid:2 1,1,1 2>&1 >/dev/null | grep -c 'neutral letter'", "1\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_power_after_a_name_made_of_names_is_ambiguous),
        cmocka_unit_test(too_little_memory_never_proves_words_unequal),
        cmocka_unit_test(a_rule_that_ends_in_the_neutral_letter_joins_normal_words),
        cmocka_unit_test(three_routes_give_one_system),
        cmocka_unit_test(published_words_run_under_every_strategy),
        cmocka_unit_test(a_file_takes_the_notation_of_its_family),
        cmocka_unit_test(normal_forms_come_with_a_certificate),
        cmocka_unit_test(a_table_is_checked),
        cmocka_unit_test(normal_forms_have_their_keys),
        cmocka_unit_test(equal_answers_with_its_status)};
    return RUN_PROGRAM_TESTS(tests);
}
