#include "engine/growth/triangular.h"
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/testing.h"

enum {
    LENGTH = 5
};

static System *draw(Rng *rng) {
    Alphabet *alphabet = alphabet_new();
    alphabet_intern(alphabet, "a", 1);
    alphabet_intern(alphabet, "b", 1);
    Rules *rules = rules_new();
    for (unsigned count = 1 + rng_below(rng, 2); count > 0; count--) {
        Letter letters[6];
        for (size_t i = 0; i < G_N_ELEMENTS(letters); i++)
            letters[i] = rng_below(rng, 2);
        const Span left = {letters, 2 + rng_below(rng, 2)};
        rules_add(rules, left, (Span){letters + 3, 1 + rng_below(rng, 3)});
    }
    return system_new("random", alphabet, rules);
}

static void assert_steps_are_within(const System *system, const UpperBound *bound, size_t length) {
    for (unsigned bits = 0; bits < 1U << length; bits++) {
        char word[LENGTH + 1] = "";
        for (size_t i = 0; i < length; i++)
            word[i] = "ab"[bits >> i & 1];
        g_autoptr(OracleGraph) graph = oracle_graph_from(system, word, ORDER_ALL);
        assert_non_null(graph);
        assert_true(graph->longest[0] != ORACLE_ENDLESS);
        assert_true(graph->longest[0] <= upper_bound_at(bound, length));
    }
}

static json_t *claim(const UpperBound *bound) {
    json_t *coefficients = json_array();
    for (unsigned k = 0; k <= bound->degree; k++) {
        char text[64];
        json_array_append_new(coefficients,
                              json_string(mpq_get_str(text, 10, bound->coefficients[k])));
    }
    return json_pack("{ss s{si so sO}}", "question", "growth", "upper", "degree",
                     (int)bound->degree, "bound", coefficients, "certificate", bound->certificate);
}

static void bounds_hold_and_are_certified(void **state) {
    (void)state;
    const Budget budget = test_budget(1);
    unsigned of_degree[3] = {0};
    for (unsigned round = 0; round < test_rounds(60); round++) {
        Rng rng = rng_new(43, round);
        g_autoptr(System) system = draw(&rng);
        g_autoptr(UpperBound) bound = triangular_growth(system, 2, UPPER_BRIEF_WORK, &budget);
        if (!bound)
            continue;
        assert_in_range(bound->degree, 1, 2);
        of_degree[bound->degree]++;
        for (size_t p = 1; p <= LENGTH; p++)
            assert_steps_are_within(system, bound, p);
        json_auto_t *result = claim(bound);
        assert_true(certified_accepts(system, result));
        mpq_div_2exp(bound->coefficients[bound->degree], bound->coefficients[bound->degree], 1);
        json_auto_t *too_low = claim(bound);
        assert_false(certified_accepts(system, too_low));
        json_t *first = json_array_get(json_object_get(bound->certificate, "matrices"), 0);
        json_array_set_new(json_array_get(first, 0), 0, json_integer(round % 2 ? 0 : 2));
        assert_false(certified_accepts(system, result));
    }
    assert_true(of_degree[1] && of_degree[2]);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bounds_hold_and_are_certified)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
