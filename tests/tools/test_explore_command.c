#include "tests/tools/program_test.h"

#include <math.h>

static void the_counterexample_has_five_words(void **state) {
    (void)state;
    json_auto_t *result = shell_json(0, "qrw explore cycle44 abcd --json | tee found.json");
    assert_member(result, "words", "5");
    assert_member(result, "edges", "7");
    assert_member(result, "cyclic", "true");
    assert_member(result, "shortest", "2");
    assert_member(result, "longest", "null");
    assert_member(result, "sequences", "null");
    assert_member(result, "expected", "5.0");
    assert_member(result, "normal_forms", "[['a', 'b``', 'c``', 'd']]");
    assert_member(result, "strategies.rightmost", "{'outcome': 'normal', 'steps': 2}");
    json_auto_t *verified = shell_json(0, "qrw verify cycle44 found.json --json");
}

static void sequences_are_counted(void **state) {
    (void)state;
    static const char *const reduced_words[] = {"'16'", "'768'", "'292864'", "'1100742656'",
                                                "'48608795688960'"};
    for (unsigned n = 4; n <= 8; n++) {
        json_auto_t *result =
            shell_json(0, "qrw explore lex:%u \"$(seq -f a%%g %u -1 1)\" --json", n, n);
        assert_member(result, "sequences", reduced_words[n - 4]);
    }
    json_auto_t *braid = shell_json(0, "qrw explore braid:4 's2 s3 s2 s2 s1 s2 s3 s3' --json");
    assert_member(braid, "words", "609");
    assert_member(braid, "sequences", "'38617688'");
    assert_member(braid, "shortest", "12");
    assert_member(braid, "longest", "25");
    assert_true(fabs(json_real_value(json_object_get(braid, "expected")) - 17.464232896) < 1e-9);
    json_auto_t *twice = shell_json(0, "echo 'xx -> x' | qrw explore - xxx --json");
    assert_member(twice, "edges", "3");
    assert_member(twice, "sequences", "'2'");
    json_auto_t *swap = shell_json(0, "echo 'yx -> xy' | qrw explore - 'y^10 x^10' --json");
    assert_member(swap, "words", "184756");
    assert_member(swap, "shortest", "100");
    assert_member(swap, "longest", "100");
    assert_prints("echo 'xy -> yx, xy -> zz, zz -> z' | qrw explore - xy --csv",
                  "steps,sequences\n1,1\n2,1\n");
}

static void limits_leave_a_partial_answer(void **state) {
    (void)state;
    json_auto_t *full =
        shell_json(3, "qrw explore lex:12 \"$(seq -f a%%g 12 -1 1)\" --memory 2M --json");
    assert_member(full, "limit", "'memory'");
    assert_member(full, "cyclic", "null");
    assert_member(full, "strategies.leftmost.steps", "66");
    json_auto_t *growing = shell_json(3, "echo 'x -> yxy' | qrw explore - x --json");
    assert_member(growing, "witnesses.longest.infinite", "true");
    json_auto_t *deep = shell_json(0, "echo 'yx -> xy' | qrw explore - 'y x^3000' --json");
    assert_member(deep, "longest", "3000");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_counterexample_has_five_words),
                                       cmocka_unit_test(sequences_are_counted),
                                       cmocka_unit_test(limits_leave_a_partial_answer)};
    return RUN_PROGRAM_TESTS(tests);
}
