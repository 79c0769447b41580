// The question `growth` and its uses, against exact worst cases and before the checker.
#include "engine/facts/facts.h"
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"
#include "tools/experiments/worst_case.h"
#include "tools/library/answer/value.h"

enum {
    LONGEST_WORD = 5
};

static uint32_t oracle_worst(const System *system, size_t p) {
    g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, p, ORDER_ALL);
    uint32_t most = 0;
    for (unsigned node = 0; graph && node < graph->words->len; node++)
        most = MAX(most, graph->longest[node]);
    return most;
}

static bool obeys(const System *system, const json_t *bound) {
    for (size_t p = 1; p <= LONGEST_WORD; p++) {
        mpq_t sum, term;
        mpq_inits(sum, term, NULL);
        for (size_t power = json_array_size(bound); power-- > 0;) {
            mpq_set_ui(term, p, 1);
            mpq_mul(sum, sum, term);
            mpq_set_str(term, json_string_value(json_array_get(bound, power)), 10);
            mpq_add(sum, sum, term);
        }
        bool holds = mpq_cmp_ui(sum, oracle_worst(system, p), 1) >= 0;
        mpq_clears(sum, term, NULL);
        if (!holds)
            return false;
    }
    return true;
}

static System *draw(Rng *rng, unsigned round) {
    return round % 2 ? random_system_of_class(rng, round % 4 == 1 ? CLASS_4_3 : CLASS_3_3)
                     : random_system(rng, round / 2 % KIND_LENGTHENING);
}

// A system that brief work leaves open would take the full search seconds.
static bool is_quick(System *system) {
    g_autoptr(Facts) facts = facts_new(system);
    Budget budget = test_budget(1);
    const Growth *growth = facts_growth(facts, EFFORT_BRIEF, &budget);
    assert_int_equal(growth->stop, STOP_NONE);
    return growth->endless || growth_is_tight(growth);
}

static void bounds_hold_and_false_ones_are_rejected(void **state) {
    (void)state;
    unsigned tight = 0, endless = 0, refused_as_false = 0, refused_as_damaged = 0;
    for (unsigned round = 0; round < test_rounds(60); round++) {
        Rng rng = rng_new(47, round);
        g_autoptr(System) system = draw(&rng, round);
        if (!is_quick(system))
            continue;
        json_auto_t *result = certified_ask(system, "growth", "threads", "1", NULL);
        assert_true(certified_accepts(system, result));
        if (json_is_true(json_object_get(result, "infinite"))) {
            assert_true(json_is_null(json_object_get(result, "upper")));
            endless++;
            continue;
        }
        tight += json_is_true(json_object_get(result, "tight"));
        const json_t *bound = json_at(result, "upper.bound");
        assert_true(obeys(system, bound));
        for (unsigned attempt = 0; attempt < 3; attempt++) {
            json_auto_t *damaged = certified_damage(&rng, result, "upper.certificate");
            refused_as_damaged += !certified_accepts(system, damaged);
            g_autoptr(System) other = draw(&rng, round + attempt);
            if (!obeys(other, bound)) {
                assert_false(certified_accepts(other, result) || certified_accepts(other, damaged));
                refused_as_false++;
            }
        }
    }
    assert_true(tight > 20 && endless > 2 && refused_as_false > 10 && refused_as_damaged > 10);
}

static void assert_refused_with(const System *system, const json_t *result, const char *path,
                                const char *key, const char *value) {
    json_auto_t *changed = json_deep_copy(result);
    json_t *holder = json_at(changed, path);
    json_object_set_new(json_is_array(holder) ? json_array_get(holder, 0) : holder, key,
                        json_loads(value, JSON_DECODE_ANY, NULL));
    assert_false(certified_accepts(system, changed));
}

static void stated_degrees_are_held_to_the_certificates(void **state) {
    (void)state;
    g_autoptr(System) ladder = built_in_listed("ladder:3");
    json_auto_t *result = certified_ask(ladder, "growth", NULL);
    assert_true(json_is_true(json_object_get(result, "tight")));
    assert_int_equal(json_integer_value(json_at(result, "lower.degree")), 3);
    assert_refused_with(ladder, result, "upper", "degree", "2");
    assert_refused_with(ladder, result, "upper", "bound", "[\"0\", \"0\", \"0\", \"1/7\"]");
    assert_refused_with(ladder, result, "lower", "degree", "4");
    assert_refused_with(ladder, result, "lower", "degree", "2");
    assert_refused_with(ladder, result, "lower", "certificate", "null");
}

static void a_witness_that_meets_the_bound_is_exact(void **state) {
    (void)state;
    g_autoptr(System) ladder = built_in_listed("ladder:3");
    json_auto_t *result = certified_ask(ladder, "worst", "p", "40", NULL);
    const json_t *row = json_array_get(json_object_get(result, "results"), 0);
    assert_int_equal(json_integer_value(json_object_get(row, "steps")), (40 * 40 * 40 - 40) / 6);
    assert_string_equal(json_string_value(json_object_get(row, "method")), "bound");
    assert_true(certified_accepts(ladder, result));
    assert_refused_with(ladder, result, "results", "upper", "10661");
}

static void a_witness_above_the_bound_is_a_fault(void **state) {
    (void)state;
    g_autoptr(System) ladder = built_in_listed("ladder:3");
    g_autoptr(System) sorting = built_in_listed("lex:3");
    g_autoptr(UpperBound) too_low = upper_bound_of_class(sorting);
    g_autoptr(GError) error = NULL;
    WorstQuery query = {.system = ladder, .p = 4, .budget = test_budget(1)};
    g_auto(Worst) worst = worst_solve(&query, &(Series){.growth.upper = too_low}, &error);
    assert_true(error && error->code == ERROR_INTERNAL && !worst.witness);
}

// The finite check of docs/reference/methods.md, and the count of steps that it proves.
static void ladders_attain_the_exponential_bound(void **state) {
    (void)state;
    g_autoptr(System) ladder = built_in_listed("ladder:16");
    assert_int_equal(oracle_identity(ladder), CLASS_4_3);
    for (unsigned p = 1; p <= 9; p++) {
        g_autoptr(GString) word = g_string_new(NULL);
        while (word->len < p)
            g_string_append_c(word, (char)('a' + p - 1));
        unsigned steps = 0;
        for (; !oracle_is_normal(ladder, word->str); steps++) {
            g_autoptr(GArray) next = oracle_steps(ladder, word->str, ORDER_LEFTMOST);
            oracle_apply(ladder, word, g_array_index(next, Step, 0));
        }
        assert_int_equal(steps, (1U << p) - p - 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bounds_hold_and_false_ones_are_rejected),
        cmocka_unit_test(stated_degrees_are_held_to_the_certificates),
        cmocka_unit_test(a_witness_that_meets_the_bound_is_exact),
        cmocka_unit_test(a_witness_above_the_bound_is_a_fault),
        cmocka_unit_test(ladders_attain_the_exponential_bound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
