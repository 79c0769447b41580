// `compare` as a user runs it.
#include "tests/tools/program_test.h"

static void any_thread_count_prints_the_same(void **state) {
    (void)state;
    const char *command = "qrw compare cycle44 -p 3..6 --json --threads";
    g_auto(Reply) one = shell("%s 1", command);
    g_auto(Reply) five = shell("%s 5", command);
    g_auto(Reply) timed = shell("%s 2 --time 1h", command);
    assert_int_equal(one.status, 0);
    assert_string_equal(one.out, five.out);
    assert_string_equal(one.out, timed.out);
}

static void witnesses_replay(void **state) {
    (void)state;
    assert_prints(
        "qrw compare braid:3 -p 5,6 --samples 30 --strategy leftmost,random,adversarial,delta "
        "--json | qrw verify braid:3 - | grep -o '. of . witnesses'",
        "9 of 9 witnesses\n");
    assert_prints(
        "qrw compare braid:3 -p 9 --strategy random --csv | tail -1 | { IFS=, read -r p s n mean "
        "margin median max q e a no c st l lb seed start positions; qrw run braid:3 \"$start\" "
        "--strategy random --seed $seed | grep -c \"^steps *$max$\"; }",
        "1\n");
}

static void unfinished_runs_are_counted_apart(void **state) {
    (void)state;
    json_auto_t *result = shell_json(3, "echo 'aa -> aa' | qrw compare - -p 2 --samples 9 --json");
    assert_member(result, "results.0.cycled", "9");
    assert_member(result, "results.0.mean", "null");
    assert_member(result, "results.2.limited", "9");
    assert_member(result, "results.3.stopped", "9");
    assert_member(result, "limit", "'steps'");
}

static void general_rules_go_without_delta(void **state) {
    (void)state;
    assert_prints(
        "echo 'aaa -> a' | qrw compare - -p 7 --csv | cut -d, -f2,4-7",
        "strategy,mean,margin,median,max\nleftmost,3,0,3,3\nrightmost,3,0,3,3\nrandom,3,0,3,3\n");
    assert_fails(2, "echo 'aaa -> a' | qrw compare - -p 7 --strategy delta",
                 "need a quadratic system");
}

static void time_cuts_it_short(void **state) {
    (void)state;
    json_auto_t *result = shell_json(3, "qrw compare ladder:40 -p 500 --time 0.1 --json");
    assert_member(result, "limit", "'time'");
}

static void bad_options_are_refused(void **state) {
    (void)state;
    assert_fails(2, "qrw compare lex:3 -p 3 --strategy leftmost,randon",
                 "unknown strategy 'randon'");
    assert_fails(2, "qrw compare lex:3 -p 3 --strategy ''", "--strategy needs names");
    assert_fails(2, "qrw compare lex:3 -p 3 --samples 0", "--samples");
    assert_fails(3, "qrw compare lex:3 -p 3 --samples 1000000 --memory 1M", "do not fit in memory");
}

static void seeds_survive_a_spreadsheet(void **state) {
    (void)state;
    assert_prints("qrw compare braid:3 -p 2..21 --samples 5 --strategy random --csv | cut -d, -f16 "
                  "| grep -cE '^[0-9]{1,11}$'",
                  "20\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(seeds_survive_a_spreadsheet),
                                       cmocka_unit_test(any_thread_count_prints_the_same),
                                       cmocka_unit_test(witnesses_replay),
                                       cmocka_unit_test(unfinished_runs_are_counted_apart),
                                       cmocka_unit_test(general_rules_go_without_delta),
                                       cmocka_unit_test(time_cuts_it_short),
                                       cmocka_unit_test(bad_options_are_refused)};
    return RUN_PROGRAM_TESTS(tests);
}
