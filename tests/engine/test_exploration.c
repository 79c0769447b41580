#include "engine/explore/exploration.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <math.h>

static Exploration *explore_text(const System *system, const char *text) {
    g_auto(Word) word = word_of(text);
    Budget budget = test_budget(1);
    return explore(system, word_span(&word), (ExploreOptions){.distribution = true}, &budget);
}

// Follows all sequences a step at a time, with their number and their probability at each word.
static void assert_matches_stepping(const Exploration *exploration, const OracleGraph *graph) {
    size_t size = graph->words->len, shortest = SIZE_MAX;
    g_autofree double *cells = g_new0(double, 4 * size);
    double expected = 0, alive = 1, total = 0;
    cells[0] = cells[size] = 1;
    for (size_t steps = 0; alive > 1e-13 && steps < 3000; steps++) {
        double *ways = cells + steps % 2 * 2 * size, *chance = ways + size,
               *next = cells + (1 - steps % 2) * 2 * size, ending = 0;
        alive = 0;
        for (size_t node = 0; node < size; node++) {
            const GArray *targets = oracle_targets(graph, node);
            ending += targets->len ? 0 : ways[node];
            alive += targets->len ? chance[node] : 0;
            for (unsigned i = 0; i < targets->len; i++) {
                next[g_array_index(targets, uint32_t, i)] += ways[node];
                next[size + g_array_index(targets, uint32_t, i)] += chance[node] / targets->len;
            }
            ways[node] = chance[node] = 0;
        }
        expected += alive;
        total += ending;
        shortest = ending > 0 ? MIN(shortest, steps) : shortest;
        if (exploration->distribution)
            assert_true(g_ascii_strtod(exploration->distribution->pdata[steps], NULL) == ending);
    }
    assert_int_equal(exploration->shortest ? witness_length(exploration->shortest) : SIZE_MAX,
                     shortest);
    assert_int_equal(exploration->sequences != NULL, graph->longest[0] != ORACLE_ENDLESS);
    assert_true(!exploration->sequences || g_ascii_strtod(exploration->sequences, NULL) == total);
    assert_true(alive > 1e-13 ? exploration->expected >= expected
                              : fabs(exploration->expected - expected) < 1e-8);
}

static void agrees_with_the_oracle(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    unsigned traps = 0, escapes = 0;
    for (unsigned round = 0; round < test_rounds(400); round++) {
        g_autoptr(System) system = random_system(&rng, (SystemKind)(round % KIND_LENGTHENING));
        g_autofree char *text =
            random_text(&rng, system_letter_count(system), 3 + rng_below(&rng, 3));
        g_autoptr(OracleGraph) graph = oracle_graph_from(system, text, ORDER_ALL);
        g_autoptr(Exploration) exploration = explore_text(system, text);
        assert_int_equal(exploration->stop, STOP_NONE);
        assert_int_equal(graph_size(exploration->graph), graph->words->len);
        assert_int_equal(exploration->normal_forms->len, oracle_normal_form_count(system, text));
        g_free(oracle_replay(system, exploration->longest, ORDER_ALL));
        assert_matches_stepping(exploration, graph);
        traps += isinf(exploration->expected) != 0;
        escapes += exploration_is_cyclic(exploration) && isfinite(exploration->expected);
    }
    assert_true(traps && escapes);
}

// A b walks among the a's until it falls off the right end. From the left end of n of them that
// takes (n + 1)^2 steps. The sizes reach elimination, and iteration that gives way to it.
static void large_components_are_solved(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "ba>ab,ab>ba,bc>cc");
    for (size_t n = 100; n <= 400; n += 300) {
        g_autofree char *middle = g_strnfill(n, 'a');
        g_autofree char *text = g_strconcat("b", middle, "c", NULL);
        g_autoptr(Exploration) exploration = explore_text(system, text);
        assert_true(fabs(exploration->expected / (double)((n + 1) * (n + 1)) - 1) < 1e-10);
    }
    // Each of 11 letters flips until it becomes c, two steps on average; one component has 2048
    // words.
    g_autoptr(System) flips = system_from_text(3, "a>b,b>a,a>c,b>c");
    g_autoptr(Exploration) exploration = explore_text(flips, "aaaaaaaaaaa");
    assert_true(fabs(exploration->expected - 22) < 1e-8);
}

static void counts_outgrow_any_integer(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "a>b,a>b");
    g_autoptr(System) doubled = system_from_text(2, "ba>ab,ba>ab");
    g_autofree char *middle = g_strnfill(200, 'a');
    g_autofree char *text = g_strconcat("b", middle, NULL);
    g_autoptr(Exploration) small = explore_text(system, "aaa");
    g_autoptr(Exploration) large = explore_text(doubled, text);
    assert_string_equal(small->sequences, "48");
    assert_string_equal(large->sequences,
                        "1606938044258990275541962092341162602522202993782792835301376"); // 2^200
    assert_string_equal(large->distribution->pdata[200], large->sequences);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_oracle),
                                       cmocka_unit_test(large_components_are_solved),
                                       cmocka_unit_test(counts_outgrow_any_integer)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
