// divides, gcd, lcm and normalize --symmetric, as a user meets them.
#include "tests/tools/program_test.h"

// The rules of R_e, separated by commas, as a file with its neutral letter.
static void write_monoid(const char *path, const char *letters, const char *rules) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "letters: 1 %s\nneutral: 1\n%s\n", letters, rules);
    g_auto(GStrv) names = g_strsplit(letters, " ", -1);
    for (char **name = names; *name; name++)
        g_string_append_printf(text, "1 %s -> %s 1\n", *name, *name);
    shell_write_file(path, text->str);
}

static void answers_have_their_keys(void **state) {
    (void)state;
    static const struct {
        int status;
        const char *command, *key, *value;
    } cases[] = {{0, "lcm braid:20 s1 's2 s3'", "normal_form", "['s1s2s1s3s2']"},
                 {0, "lcm braid:3 's1 s1' 's1 s2' --right", "normal_form", "['s1s2s1', 's1']"},
                 {0, "lcm artin:~A2 s1 's2 s3'", "normal_form", "null"},
                 {0, "lcm artin:~A2 s1 's2 s3'", "exists", "false"},
                 {0, "lcm absorbing:2 a b --erase-neutral", "normal_form", "['bbb']"},
                 {0, "gcd abelian:3 'a1^3 a2' 'a1^2 a3'", "normal_form", "['a1', 'a1']"},
                 {0, "gcd braid:3 s1 s2", "normal_form", "[]"},
                 {0, "gcd braid:3 s1^-1 s2", "delta_power", "-1"},
                 {0, "divides klein b^50 a", "divides", "true"},
                 {0, "divides braid:3 s2 's1 s2 s1'", "quotient", "['s1s2']"},
                 {0, "divides braid:3 s2 's1 s2 s1' --right", "quotient", "['s2s1']"},
                 {1, "divides braid:3 s2 's1 s2'", "divides", "false"},
                 {1, "divides braid:3 s2 's1 s2'", "quotient", "null"},
                 {0, "normalize braid:3 's1 s2^-1' --symmetric", "denominator", "['s1s2']"},
                 {0, "normalize braid:3 's1 s2^-1' --symmetric", "numerator", "['s2s1']"},
                 {0, "normalize braid:3 's1^-2' --symmetric", "denominator", "['s1', 's1']"},
                 {0, "normalize braid:3 's1 s2 s1' --symmetric", "denominator", "[]"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        json_auto_t *answer = shell_json(cases[i].status, "qrw %s --json", cases[i].command);
        assert_member(answer, cases[i].key, cases[i].value);
    }
    assert_prints("w='s1 s2^-3 s3 s1'; "
                  "qrw equal braid:4 \"$w\" \"$(qrw normalize braid:4 \"$w\" --symmetric | "
                  "sed -n 1p)\" | sed -n '1s/ .*//p'",
                  "equal\n");
}

static void each_failed_hypothesis_is_named(void **state) {
    (void)state;
    write_monoid("unit.qrw", "a", "a a -> 1 1");
    write_monoid("sorted.qrw", "a b", "b a -> a b");
    write_monoid("two.qrw", "a b c d e f x y", "a c -> x 1, b d -> x 1, a e -> y 1, b f -> y 1");
    write_monoid("oneway.qrw", "a b c d x", "a c -> x 1, b d -> x 1");
    static const char *const cases[][2] = {
        {"qrw lcm cycle44 a b", "class (4,3)"},
        {"qrw lcm lex:3 a1 a2", "declared to stand for 1"},
        {"qrw gcd unit.qrw a a", "a has a right inverse"},
        {"qrw gcd plactic:3 c1 c2", "left-cancellative monoid, and here c2 · c21 = c2 · c1 c2"},
        {"qrw gcd plactic:20 c1 c2", "too many to examine"},
        {"qrw divides sorted.qrw a b", "in b a -> a b, b does not left-divide a"},
        {"qrw lcm two.qrw a b", "a and b have several minimal ones"},
        {"qrw gcd absorbing:2 a b --right", "right-cancellative monoid, and here a · bb = b · bb"},
        {"qrw divides oneway.qrw c x --right", "hold backwards"},
        {"qrw gcd artin:~A2 s1^-1 s2", "inverses need a Garside monoid"},
        {"qrw normalize artin:~A2 s1 --symmetric", "--symmetric needs a Garside monoid"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_fails(2, cases[i][0], cases[i][1]);
    json_auto_t *without_lcms = shell_json(0, "qrw divides two.qrw b 'a e' --json");
    assert_member(without_lcms, "quotient", "['f']");
}

static void common_divisors_may_have_no_greatest(void **state) {
    (void)state;
    write_monoid("endless.qrw", "a b c", "a b -> b 1, a c -> c 1");
    json_auto_t *none = shell_json(0, "qrw gcd endless.qrw 'b a b' 'b c' --json");
    assert_member(none, "exists", "false");
    json_auto_t *some = shell_json(0, "qrw gcd endless.qrw b a^5 --json");
    assert_member(some, "normal_form", "['a', 'a', 'a', 'a', 'a']");
}

static void the_hypotheses_are_certified(void **state) {
    (void)state;
    assert_prints("qrw show artin:~C2 -o c2.qrw; qrw show braid:4 -o b4.qrw", "");
    static const char *const cases[][3] = {{"lcm", "artin:~A2", "s1 s2"},
                                           {"gcd", "braid:20", "s1 s2 --erase-neutral"},
                                           {"gcd", "artin:~A3", "s1 s2"},
                                           {"divides", "c2.qrw", "s1 s1 --right"},
                                           {"normalize", "b4.qrw", "s1^-1 --symmetric"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *command = g_strdup_printf(
            "qrw %s %s %s -o answer.json && qrw verify %s answer.json | grep -c left-cancellative",
            cases[i][0], cases[i][1], cases[i][2], cases[i][1]);
        assert_prints(command, "1\n");
    }
    g_auto(Reply) forged = shell("qrw lcm braid:3 s1 s2 --json | sed s/braid:3/plactic:3/ | "
                                 "qrw verify plactic:3 -");
    assert_int_equal(forged.status, 1);
    g_auto(Reply) bare = shell("qrw lcm braid:3 s1 s2 --json | sed s/certificates/other/ | "
                               "qrw verify braid:3 -");
    assert_int_equal(bare.status, 1);
}

static void a_long_job_stops_without_an_answer(void **state) {
    (void)state;
    static const char *const jobs[] = {"lcm artin:~A3 s1^300000 s3^300000",
                                       "lcm braid:20 s1^300000 s3^300000"};
    for (size_t i = 0; i < G_N_ELEMENTS(jobs); i++) {
        json_auto_t *answer = shell_json(3, "qrw %s --time 0.3 --json", jobs[i]);
        assert_member(answer, "exists", "null");
        assert_member(answer, "normal_form", "null");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(answers_have_their_keys),
                                       cmocka_unit_test(each_failed_hypothesis_is_named),
                                       cmocka_unit_test(common_divisors_may_have_no_greatest),
                                       cmocka_unit_test(the_hypotheses_are_certified),
                                       cmocka_unit_test(a_long_job_stops_without_an_answer)};
    return RUN_PROGRAM_TESTS(tests);
}
