#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"
#include "tools/experiments/hunt/hunt.h"

#include <string.h>

static Hunt hunt_for(HuntTask task, unsigned threads) {
    Budget budget = test_budget(threads);
    Hunt hunt;
    assert_true(hunt_run(task, &budget, &hunt, NULL));
    for (unsigned i = 0; i < hunt.extremal->len; i++) {
        const ExtremalSystem *extremal = &g_array_index(hunt.extremal, ExtremalSystem, i);
        assert_true(diagnosis_has_class(&extremal->diagnosis));
        assert_true(extremal->diagnosis.scan.sides[SIDE_LEFT].length <= task.space.lengths[0]);
        assert_true(extremal->diagnosis.scan.sides[SIDE_RIGHT].length <= task.space.lengths[1]);
        g_free(oracle_replay(extremal->system, extremal->worst.witness, ORDER_ALL));
    }
    return hunt;
}

static size_t best_steps(const Hunt *hunt) {
    return witness_length(g_array_index(hunt->extremal, ExtremalSystem, 0).worst.witness);
}

static void censuses_have_the_known_counts(void **state) {
    (void)state;
    static const struct {
        Space space;
        uint64_t tables, orbits, steps;
    } cases[] = {{{2, false, {3, 3}}, 27, 16, 6},     {{2, false, {4, 3}}, 27, 16, 6},
                 {{2, false, {4, 4}}, 27, 16, 6},     {{3, false, {3, 3}}, 3325, 600, 6},
                 {{3, false, {4, 3}}, 4447, 792, 10}, {{3, false, {3, 4}}, 4447, 792, 10},
                 {{3, false, {4, 4}}, 5683, 1003, 0}, {{4, false, {4, 3}}, 4489397, 0, 11}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Hunt) hunt = hunt_for((HuntTask){.space = cases[i].space, .p = 4}, 2);
        assert_true(hunt.complete);
        assert_int_equal(tally_total(&hunt.tally).tables, cases[i].tables);
        assert_true(!cases[i].orbits || tally_total(&hunt.tally).orbits == cases[i].orbits);
        assert_true(!cases[i].steps || best_steps(&hunt) == cases[i].steps);
    }
}

static bool obeys_class(const System *system, const Space *space) {
    g_autoptr(GPtrArray) triples = oracle_all_words(system, 3);
    bool obeys = pair_table_is_idempotent(system->table);
    for (unsigned i = 0; obeys && i < triples->len; i++) {
        g_autofree char *left = oracle_alternate(system, triples->pdata[i], 0, space->lengths[0]);
        g_autofree char *right = oracle_alternate(system, triples->pdata[i], 1, space->lengths[1]);
        obeys = !strcmp(left, right) && oracle_is_normal(system, left);
    }
    return obeys;
}

// With the last of three letters neutral there are 9^4 ways to fill the other cells.
static void neutral_tables_match_trying_all(void **state) {
    (void)state;
    const Space space = {3, true, {4, 3}};
    uint64_t by_steps[12] = {0};
    for (unsigned code = 0; code < 9 * 9 * 9 * 9; code++) {
        SmallTable table = small_table_undecided(&space, 0);
        for (unsigned pair = 0, rest = code; pair < 4; pair++, rest /= 9)
            table.image[cell_of(pair / 2, pair % 2)] = (uint8_t)cell_of(rest % 9 / 3, rest % 3);
        g_autoptr(System) system = small_table_system(&space, &table);
        g_autoptr(OracleGraph) graph =
            obeys_class(system, &space) ? oracle_graph_of_length(system, 4, ORDER_ALL) : NULL;
        uint32_t steps = 0;
        for (unsigned node = 0; graph && node < graph->words->len; node++)
            steps = MAX(steps, graph->longest[node]);
        by_steps[steps] += graph ? 3 : 0;
    }
    g_auto(Hunt) hunt = hunt_for((HuntTask){.space = space, .p = 4}, 1);
    for (unsigned i = 0; i < hunt.tally.bins->len; i++)
        by_steps[g_array_index(hunt.tally.bins, Bin, i).steps] -=
            g_array_index(hunt.tally.bins, Bin, i).tables;
    assert_memory_equal(by_steps, ((uint64_t[12]){0}), sizeof by_steps);
}

static void three_letters_cycle_only_outside_normalisations(void **state) {
    (void)state;
    g_auto(Hunt) hunt =
        hunt_for((HuntTask){.space = {3, false, {4, 4}}, .p = 6, .cycles_only = true}, 2);
    assert_true(hunt.complete);
    assert_int_equal(tally_total(&hunt.tally).tables, 5683);
    assert_int_equal(g_array_index(hunt.tally.bins, Bin, 1).orbits, 7);
    assert_int_equal(hunt.extremal->len, 0);
}

static void a_search_depends_on_its_seed_alone(void **state) {
    (void)state;
    HuntTask task = {.space = {3, false, {4, 3}}, .p = 4, .sampled = true, .seed = 5};
    g_auto(Hunt) alone = hunt_for(task, 1);
    g_auto(Hunt) shared = hunt_for(task, 3);
    g_autoptr(GBytes) first = tally_pack(&alone.tally);
    g_autoptr(GBytes) second = tally_pack(&shared.tally);
    assert_true(g_bytes_equal(first, second));
    assert_false(alone.complete);
    assert_int_equal(best_steps(&alone), 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(censuses_have_the_known_counts),
        cmocka_unit_test(neutral_tables_match_trying_all),
        cmocka_unit_test(three_letters_cycle_only_outside_normalisations),
        cmocka_unit_test(a_search_depends_on_its_seed_alone)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
