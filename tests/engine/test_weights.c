#include "tests/support/certified.h"
#include "tests/support/proofs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

extern const Technique TECHNIQUE_WEIGHTS, TECHNIQUE_MIRROR;

enum {
    WORK = 100000
};

static const ProofMove MOVES[] = {
    {&TECHNIQUE_MIRROR, 0, true}, {&TECHNIQUE_WEIGHTS, 0, false}, {0}};

static void random_proofs_hold(void **state) {
    (void)state;
    assert_true(proofs_check_random(MOVES, WORK, 300) > 0);
}

static void one_step_removes_all_that_can_lose(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "a>bbb,bb>ccc,cc>c");
    g_autoptr(Proof) proof = proof_by(system, MOVES + 1, WORK);
    assert_int_equal(proof->steps->len, 1);
    json_auto_t *result = proof_result(proof_certificate(proof));
    assert_true(certified_accepts(system, result));
    g_autoptr(System) heavier = system_from_text(3, "a>bbb,bb>ccc,cc>a");
    assert_false(certified_accepts(heavier, result));
    assert_null(proof_by(heavier, MOVES, WORK));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_proofs_hold),
                                       cmocka_unit_test(one_step_removes_all_that_can_lose)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
