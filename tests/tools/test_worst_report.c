// What `worst` says of its rows together, and how its table shows what does not fit a cell.
#include "tests/tools/program_test.h"

static void a_fit_is_given_as_one(void **state) {
    (void)state;
    json_auto_t *cubic = shell_json(0, "qrw worst ladder:3 -p 2..7 --json");
    assert_member(cubic, "fit",
                  "{'polynomial': '(p^3 - p)/6', 'coefficients': ['0', '-1/6', '0', '1/6'], "
                  "'from': 2, 'to': 7, 'spare': 2}");
    assert_prints("qrw worst ladder:3 -p 2..7 | grep 'A fit\\|^upper'",
                  "upper = (p^3 - p)/6 applies: proved for every p\n");
    json_auto_t *few = shell_json(0, "qrw worst ladder:3 -p 2..6 --json");
    assert_member(few, "fit", "null");
    json_auto_t *bound = shell_json(0, "qrw worst braid:3 -p 2..6 --json");
    assert_member(bound, "fit", "null");
    assert_member(bound, "periodic_fit", "null");
    json_auto_t *turan = shell_json(0, "qrw worst lex:3 -p 2..6 --json");
    assert_member(turan, "fit", "null");
    assert_member(turan, "periodic_fit",
                  "{'polynomial': 'p^2/3', 'coefficients': ['0', '0', '1/3'], 'from': 2, 'to': 6, "
                  "'spare': 2, 'period': 3, 'offsets': ['0', '-1/3', '-1/3'], 'turan': true, "
                  "'formula': 't(p, 3)'}");
    json_auto_t *endless = shell_json(0, "echo 'aaaa -> aaaa' | qrw worst - -p 1..4 --json");
    assert_member(endless, "fit", "null");
    assert_prints("echo 'aaa -> aa' | qrw worst - -p 1..6 | grep fit",
                  "A fit, not a theorem: p - 2 for p >= 2 gives the exact values up to p = 6, with "
                  "3 to spare.\n");
}

static void only_the_table_for_people_rounds(void **state) {
    (void)state;
    assert_prints("echo 'aa -> a' | qrw worst - -p 40 | grep -o '~[^ ]*'", "~1.09e12\n");
    assert_prints("echo 'aa -> a' | qrw worst - -p 40 --csv | cut -d, -f6",
                  "exponential\n1099511627735\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_fit_is_given_as_one),
                                       cmocka_unit_test(only_the_table_for_people_rounds)};
    return RUN_PROGRAM_TESTS(tests);
}
