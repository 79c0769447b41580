#include "engine/growth/match_bound.h"
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/proofs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

extern const Technique TECHNIQUE_MATCH_BOUNDS, TECHNIQUE_COMMON_AFFIXES, TECHNIQUE_SPARSE_TILING;

static const ProofMove WHOLE[] = {{&TECHNIQUE_MATCH_BOUNDS, 0, false}, {0}};

static void bounds_on_random_systems_are_sound(void **state) {
    (void)state;
    assert_true(proofs_check_random(WHOLE, 500, 600) > 200);
}

static void removal_on_random_systems_is_sound(void **state) {
    (void)state;
    for (unsigned size = 1; size <= 3; size++) {
        const ProofMove moves[] = {{&TECHNIQUE_MATCH_BOUNDS, size, false}, {0}};
        assert_true(proofs_check_random(moves, 500, 300) > 30);
    }
}

static void stripping_on_random_systems_is_sound(void **state) {
    (void)state;
    for (unsigned size = 0; size <= 2; size++) {
        const ProofMove moves[] = {{&TECHNIQUE_COMMON_AFFIXES, size, true}, WHOLE[0], {0}};
        assert_true(proofs_check_random(moves, 500, 200) > 30);
    }
}

static void tiling_on_random_systems_is_sound(void **state) {
    (void)state;
    for (unsigned width = 2; width <= 4; width++) {
        const ProofMove moves[] = {{&TECHNIQUE_SPARSE_TILING, width, true}, WHOLE[0], {0}};
        assert_true(proofs_check_random(moves, 500, 200) > 30);
    }
}

static ProofStep *apply(const Technique *technique, unsigned size, const Problem *problem) {
    Budget budget = test_budget(1);
    return technique->apply(&(Attempt){problem, size, 5000, &budget});
}

static void known_systems_are_proved(void **state) {
    (void)state;
    const char *const terminating[] = {"aa>aba", "aabb>bbbaaa", "ab>,ba>", "ab>bba"};
    for (size_t i = 0; i < G_N_ELEMENTS(terminating); i++) {
        g_autoptr(System) system = system_from_text(2, terminating[i]);
        g_autoptr(Proof) proof = proof_by(system, WHOLE, 5000);
        if (!proof)
            fail_msg("%s is not proved", terminating[i]);
        json_auto_t *result = proof_result(proof_certificate(proof));
        assert_true(certified_accepts(system, result));
    }
}

// In the first two, a loop needs a closure to be extended, and a factor to be erased.
static void loops_are_not_proved(void **state) {
    (void)state;
    const char *const looping[] = {"ab>bbaa", "ab>acb,c>", "a>a"};
    for (size_t i = 0; i < G_N_ELEMENTS(looping); i++) {
        g_autoptr(System) system = system_from_text(3, looping[i]);
        for (unsigned size = 0; size < 4; size++) {
            const ProofMove moves[] = {{&TECHNIQUE_MATCH_BOUNDS, size, false}, {0}};
            assert_null(proof_by(system, moves, 5000));
        }
    }
}

static void a_bounded_rule_is_removed_beside_a_loop(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "aa>aba,c>cc");
    g_autoptr(Problem) problem = problem_of_system(system);
    g_autoptr(ProofStep) step = apply(&TECHNIQUE_MATCH_BOUNDS, 3, problem);
    const Problem *rest = step->results->pdata[0];
    assert_int_equal(rest->rules->count, 1);
    assert_true(span_equal(rules_left(rest->rules, 0), rules_left(problem->rules, 1)));
}

static void only_the_chosen_ends_are_stripped(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "abbc>acc");
    g_autoptr(Problem) problem = problem_of_system(system);
    const char *const expected[] = {"b b -> c", "b b c -> c c", "a b b -> a c"};
    for (unsigned size = 0; size < G_N_ELEMENTS(expected); size++) {
        g_autoptr(ProofStep) step = apply(&TECHNIQUE_COMMON_AFFIXES, size, problem);
        const Problem *stripped = step->results->pdata[0];
        g_autoptr(GString) rule = g_string_new("");
        problem_append_rule(stripped, stripped->rules, 0, rule);
        assert_string_equal(rule->str, expected[size]);
    }
}

// No automaton is closed without its last link, and no set of tiles without its last tile.
static void missing_parts_are_rejected(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "aabb>bbbaaa");
    const ProofMove tiled[] = {{&TECHNIQUE_SPARSE_TILING, 3, true}, WHOLE[0], {0}};
    for (int is_tiled = 0; is_tiled < 2; is_tiled++) {
        g_autoptr(Proof) proof = proof_by(system, is_tiled ? tiled : WHOLE, 50000);
        json_auto_t *result = proof_result(proof_certificate(proof));
        assert_true(certified_accepts(system, result));
        const ProofStep *first = proof->steps->pdata[0];
        json_t *parts = json_object_get(first->evidence, is_tiled ? "tiles" : "links");
        for (int numbers = is_tiled ? 1 : 2; numbers > 0; numbers--)
            json_array_remove(parts, json_array_size(parts) - 1);
        assert_false(certified_accepts(system, result));
    }
}

static json_t *growth_result(const UpperBound *bound, json_int_t slope) {
    return json_pack("{ss s{si s[iI] sO}}", "question", "growth", "upper", "degree", 1, "bound", 0,
                     slope, "certificate", bound->certificate);
}

static void assert_steps_are_within(const System *system, const UpperBound *bound, Rng *rng) {
    for (size_t length = 1; length <= 6; length++) {
        g_autofree char *word = random_text(rng, system_letter_count(system), length);
        g_autoptr(OracleGraph) graph = oracle_graph_from(system, word, ORDER_ALL);
        assert_true(!graph || (graph->longest[0] != ORACLE_ENDLESS &&
                               graph->longest[0] <= upper_bound_at(bound, length)));
    }
}

static void linear_bounds_hold(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    unsigned found = 0;
    for (unsigned round = 0; round < test_rounds(300); round++) {
        Rng rng = rng_new(43, round);
        g_autoptr(System) system = random_system(&rng, round % 2 ? KIND_GENERAL : KIND_LENGTHENING);
        g_autoptr(UpperBound) bound = match_bound_growth(system, 500000, &budget);
        if (!bound)
            continue;
        found++;
        assert_steps_are_within(system, bound, &rng);
        json_int_t slope = (json_int_t)upper_bound_at(bound, 1);
        json_auto_t *result = growth_result(bound, slope);
        json_auto_t *too_low = growth_result(bound, slope - 1);
        assert_true(certified_accepts(system, result));
        assert_false(certified_accepts(system, too_low));
    }
    assert_true(found > 20);
}

// Sorting takes quadratic time, though no rule applies in the right side of a forward closure.
static void a_bound_on_forward_closures_is_no_linear_bound(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    g_autoptr(System) sorting = system_from_text(2, "ba>ab");
    assert_null(match_bound_growth(sorting, 5000000, &budget));
    g_autoptr(Proof) proof = proof_by(sorting, WHOLE, 5000);
    UpperBound forged = {.certificate = ((ProofStep *)proof->steps->pdata[0])->evidence};
    json_object_set_new(forged.certificate, "kind", json_string("match-bound"));
    json_auto_t *result = growth_result(&forged, 1);
    assert_false(certified_accepts(sorting, result));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_on_random_systems_are_sound),
        cmocka_unit_test(removal_on_random_systems_is_sound),
        cmocka_unit_test(stripping_on_random_systems_is_sound),
        cmocka_unit_test(tiling_on_random_systems_is_sound),
        cmocka_unit_test(known_systems_are_proved),
        cmocka_unit_test(loops_are_not_proved),
        cmocka_unit_test(a_bounded_rule_is_removed_beside_a_loop),
        cmocka_unit_test(only_the_chosen_ends_are_stripped),
        cmocka_unit_test(missing_parts_are_rejected),
        cmocka_unit_test(linear_bounds_hold),
        cmocka_unit_test(a_bound_on_forward_closures_is_no_linear_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
