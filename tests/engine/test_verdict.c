#include "engine/core/neutral.h"
#include "engine/facts/facts.h"
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/proofs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

// The weights, then the length, then the ranks from one end: keys compare as the words do.
static GArray *order_key(const Ordering *ordering, Span word) {
    GArray *key = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (unsigned stage = 0; stage < ordering->weightings->len; stage++) {
        const uint32_t *weights = ordering->weightings->pdata[stage];
        uint32_t sum = 0;
        for (size_t i = 0; i < word.length; i++)
            sum += weights[word.letters[i]];
        g_array_append_val(key, sum);
    }
    if (!ordering->precedence)
        return key;
    uint32_t length = (uint32_t)word.length;
    g_array_append_val(key, length);
    for (size_t i = 0; i < length; i++)
        g_array_append_val(
            key, ordering->precedence[word.letters[ordering->from_right ? length - 1 - i : i]]);
    return key;
}

static void assert_rules_decrease(const Rules *rules, const Ordering *ordering) {
    for (RuleId id = 0; id < rules->count; id++) {
        g_autoptr(GArray) left = order_key(ordering, rules_left(rules, id));
        g_autoptr(GArray) right = order_key(ordering, rules_right(rules, id));
        assert_true(span_compare((Span){&g_array_index(left, uint32_t, 0), left->len},
                                 (Span){&g_array_index(right, uint32_t, 0), right->len}) > 0);
    }
}

// A class leaves no rule that lengthens, so then the oracle must see every word that is reached.
static void assert_terminates(const System *system, const Verdict *verdict) {
    g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, 4, ORDER_ALL);
    if (verdict->ordering)
        assert_rules_decrease(system->rules, verdict->ordering);
    else if (!verdict->proof)
        assert_non_null(graph);
    json_auto_t *result = proof_result(json_incref(verdict->certificate));
    assert_true(certified_accepts(system, result));
    for (unsigned node = 0; graph && node < graph->words->len; node++)
        assert_int_not_equal(graph->longest[node], ORACLE_ENDLESS);
}

static void answers_agree_with_the_words(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    unsigned weighted = 0, lengthening = 0, answers[3] = {0};
    for (unsigned round = 0; round < test_rounds(240); round++) {
        g_autoptr(System) system = random_system(&rng, (SystemKind)(round % KIND_COUNT));
        Budget budget = test_budget(1);
        budget_set_seconds(&budget, 0.02); // whatever is answered in this time must be right
        g_autoptr(Facts) facts = facts_new(system);
        Verdict verdict = *facts_termination(facts, EFFORT_FULL, &budget);
        answers[verdict.terminates]++;
        weighted += verdict.ordering && verdict.ordering->weightings->len;
        if (verdict.terminates == TRUTH_NO) {
            assert_int_not_equal(verdict.witness->kind, WITNESS_FINITE);
            assert_int_equal(verdict.witness->entry, 0);
            g_free(oracle_replay(system, verdict.witness, ORDER_ALL));
        }
        if (verdict.terminates == TRUTH_YES)
            assert_terminates(system, &verdict);
        lengthening += verdict.terminates == TRUTH_YES && system->shape.lengthens;
    }
    assert_true(weighted && lengthening && answers[TRUTH_YES] && answers[TRUTH_NO]);
}

static void weights_remove_rules_in_turn(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "a>bbb,bb>ccc,cb>bc");
    Budget budget = test_budget(1);
    g_autoptr(Facts) facts = facts_new(system);
    Verdict verdict = *facts_termination(facts, EFFORT_FULL, &budget);
    assert_int_equal(verdict.terminates, TRUTH_YES);
    assert_terminates(system, &verdict);
    assert_true(verdict.ordering->weightings->len > 0);
    assert_non_null(verdict.ordering->precedence);
    assert_int_equal(ordering_decreases(verdict.ordering, rules_right(system->rules, 0),
                                        rules_left(system->rules, 0)),
                     -1);
}

static void techniques_of_termination_bound_growth(void **state) {
    (void)state;
    static const char *const by_degree[] = {"aa>aba", "aa>aba,cb>bc"};
    for (unsigned i = 0; i < G_N_ELEMENTS(by_degree); i++) {
        g_autoptr(System) system = system_from_text(3, by_degree[i]);
        Budget budget = test_budget(1);
        g_autoptr(Facts) facts = facts_new(system);
        const UpperBound *upper = facts_growth(facts, EFFORT_FULL, &budget)->upper;
        assert_non_null(upper);
        assert_int_equal(upper->degree, i + 1);
    }
}

static void padding_undoes_erasing(void **state) {
    (void)state;
    g_autoptr(System) erased = neutral_without(built_in_listed("artin:~A2"), NULL);
    g_autoptr(System) padded = neutral_pad(erased);
    assert_int_equal(padded->rules->count, erased->unerased->rules->count);
    assert_int_equal(oracle_identity(padded), CLASS_4_3);
    assert_int_equal(neutral_find(padded), 15);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(answers_agree_with_the_words),
                                       cmocka_unit_test(weights_remove_rules_in_turn),
                                       cmocka_unit_test(techniques_of_termination_bound_growth),
                                       cmocka_unit_test(padding_undoes_erasing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
