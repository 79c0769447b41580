#include "engine/termination/prover.h"
#include "engine/termination/verdict.h"
#include "tests/support/certified.h"
#include "tests/support/proofs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

enum {
    SMALL_WORK = 20000,
    AMPLE_WORK = 3000000
};

static json_t *certificate_of(const System *system, bool for_cpf, int64_t work, unsigned threads) {
    Budget budget = test_budget(threads);
    g_autoptr(Prover) prover = prover_new(system, for_cpf, work, &budget);
    g_autoptr(Proof) proof = prover_search(prover, work);
    return proof ? proof_certificate(proof) : NULL;
}

static void assert_accepted(const System *system, json_t *certificate) {
    assert_non_null(certificate);
    json_auto_t *result = proof_result(json_incref(certificate));
    assert_true(certified_accepts(system, result));
}

static void proofs_are_accepted_and_exclude_loops(void **state) {
    (void)state;
    unsigned proved = 0, looping = 0;
    for (unsigned round = 0; round < test_rounds(100); round++) {
        Rng rng = rng_new(43, round);
        g_autoptr(System) system = random_system(&rng, (SystemKind)(round % KIND_COUNT));
        Budget budget = test_budget(1);
        g_autoptr(Witness) loop = loops_find(system, 500, &budget).witness;
        json_auto_t *certificate = certificate_of(system, round % 3 == 0, SMALL_WORK, 1);
        looping += loop != NULL;
        proved += certificate != NULL;
        assert_false(loop && certificate);
        if (certificate)
            assert_accepted(system, certificate);
    }
    assert_true(proved && looping);
}

static const char *const EXAMPLES[] = {"aa>aba", "ab>bc,bb>ab,cc>cb", "ab>bba", "aabb>bbbaaa"};

static void neither_threads_nor_pauses_change_the_proof(void **state) {
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(EXAMPLES); i++) {
        g_autoptr(System) system = system_from_text(3, EXAMPLES[i]);
        json_auto_t *alone = certificate_of(system, false, AMPLE_WORK, 1);
        assert_accepted(system, alone);
        Budget budget = test_budget(4);
        g_autoptr(Prover) prover = prover_new(system, false, AMPLE_WORK, &budget);
        g_autoptr(Proof) proof = NULL;
        for (int64_t work = 1; !proof && prover_is_open(prover); work *= 2)
            proof = prover_search(prover, work);
        assert_non_null(proof);
        json_auto_t *together = proof_certificate(proof);
        assert_true(json_equal(alone, together));
    }
}

static Truth answer(const char *rules, Means means) {
    g_autoptr(System) system = system_from_text(2, rules);
    Budget budget = test_budget(1);
    g_auto(Verdict) verdict = verdict_find(system, EFFORT_BRIEF, means, &budget);
    return verdict.terminates;
}

static void either_search_can_be_left_out(void **state) {
    (void)state;
    assert_int_equal(answer("ab>bbaa", (Means){.without_proofs = true}), TRUTH_NO);
    assert_int_equal(answer("ab>bbaa", (Means){.without_loops = true}), TRUTH_UNKNOWN);
    assert_int_equal(answer("aa>aba", (Means){.without_loops = true}), TRUTH_YES);
    assert_int_equal(answer("aa>aba", (Means){.without_proofs = true}), TRUTH_UNKNOWN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(proofs_are_accepted_and_exclude_loops),
        cmocka_unit_test(neither_threads_nor_pauses_change_the_proof),
        cmocka_unit_test(either_search_can_be_left_out)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
