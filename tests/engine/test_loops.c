#include "engine/termination/forward_closures.h"
#include "engine/termination/loops.h"
#include "engine/termination/ordering.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

static void assert_loops(const System *system, const Witness *witness) {
    assert_non_null(witness);
    assert_true(witness_length(witness) > 0);
    assert_int_equal(witness->entry, 0);
    g_autofree char *start = text_of(word_span(&witness->start));
    g_autofree char *last = oracle_replay(system, witness, ORDER_ALL);
    assert_non_null(strstr(last, start));
}

static LoopSearch search_text(const char *rules, uint64_t most_closures, Budget budget) {
    g_autoptr(System) system = system_from_text(3, rules);
    return loops_find(system, most_closures, &budget);
}

static void known_loops_are_found(void **state) {
    (void)state;
    const struct {
        const char *rules;
        WitnessKind kind;
    } cases[] = {{"a>a", WITNESS_CYCLE},
                 {"ab>ba,ba>ab", WITNESS_CYCLE},
                 {"a>bab", WITNESS_LOOP},
                 {"ab>bbaa", WITNESS_LOOP},
                 {"ab>bbbcaca,c>", WITNESS_LOOP}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_from_text(3, cases[i].rules);
        Budget budget = test_budget(1);
        LoopSearch search = loops_find(system, 10000, &budget);
        assert_loops(system, search.witness);
        assert_int_equal(search.witness->kind, cases[i].kind);
        witness_free(search.witness);
    }
}

static bool has_short_cycle(const System *system) {
    g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, 3, ORDER_ALL);
    for (unsigned node = 0; graph && node < graph->words->len; node++)
        if (graph->longest[node] == ORACLE_ENDLESS)
            return true;
    return false;
}

static void answers_agree_with_orderings_and_cycles(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    unsigned ordered = 0, cyclic = 0;
    for (unsigned round = 0; round < test_rounds(180); round++) {
        g_autoptr(System) system = random_system(&rng, (SystemKind)(round % KIND_COUNT));
        Budget budget = test_budget(1);
        bool cycles = has_short_cycle(system);
        LoopSearch search = loops_find(system, cycles ? 1000000 : 2000, &budget);
        g_autoptr(Ordering) ordering = ordering_find(system, &budget);
        if (cycles || search.witness)
            assert_loops(system, search.witness);
        assert_false(search.witness && ordering);
        ordered += ordering != NULL;
        cyclic += cycles;
        g_clear_pointer(&search.witness, witness_free);
    }
    assert_true(ordered && cyclic);
}

// A letter rule, and two longer ones on three letters.
static System *random_system_with_letter_rule(Rng *rng) {
    const char *const letter_rules[] = {"a>", "a>b", "a>b,b>", "a>,a>c", "a>,b>"};
    g_autoptr(GString) rules =
        g_string_new(letter_rules[rng_below(rng, G_N_ELEMENTS(letter_rules))]);
    for (int i = 0; i < 2; i++) {
        g_autofree char *left = random_text(rng, 3, 2 + rng_below(rng, 2));
        g_autofree char *right = random_text(rng, 3, rng_below(rng, 6));
        g_string_append_printf(rules, ",%s>%s", left, right);
    }
    return system_from_text(3, rules->str);
}

// In a portfolio the first tactic would hide the faults of the others.
static void every_tactic_gives_loops_that_replay(void **state) {
    (void)state;
    const Tactic tactics[] = {{1, 1, 0, MOVES_ALL},
                              {1, 1, 64, MOVES_ALL},
                              {4, 1, 0, MOVES_RIGHTMOST},
                              {1, 1, 0, MOVES_LAZY}};
    for (size_t i = 0; i < G_N_ELEMENTS(tactics); i++) {
        Rng rng = rng_new(2, i);
        unsigned long_loops = 0;
        for (unsigned round = 0; round < test_rounds(300); round++) {
            g_autoptr(System) system = random_system_with_letter_rule(&rng);
            g_autoptr(Closures) closures = closures_new(system, tactics[i], 1 << 24);
            closures_search(closures, 200000);
            g_autoptr(Witness) witness = closures_loop(closures);
            if (witness)
                assert_loops(system, witness);
            long_loops += witness && witness_length(witness) > 3;
        }
        assert_true(long_loops > 0);
    }
}

static void only_a_finite_set_is_exhausted(void **state) {
    (void)state;
    LoopSearch search = search_text("ab>c,c>b", UINT64_MAX, test_budget(1));
    assert_false(search.witness || search.stop);
    // Here a b^n ->+ b^n a for every n, and likewise in the mirror image.
    search = search_text("ab>ba", 10000, test_budget(1));
    assert_false(search.witness || search.stop);
    assert_true(search.closures >= 1000);
}

// The closures of this rule soon have thousands of letters.
static void long_closures_use_up_the_effort(void **state) {
    (void)state;
    LoopSearch search = search_text("aa>aba", 100000, test_budget(1));
    assert_false(search.witness || search.stop);
    assert_in_range(search.closures, 1000, 50000);
}

static void pauses_do_not_change_a_search(void **state) {
    (void)state;
    const Tactic tactics[] = {
        {1, 1, 64, MOVES_ALL}, {4, 1, 0, MOVES_RIGHTMOST}, {1, 1, 0, MOVES_LAZY}};
    unsigned compared = 0;
    for (unsigned round = 0; round < test_rounds(300); round++) {
        Rng rng = rng_new(4, round);
        g_autoptr(System) system = random_system_with_letter_rule(&rng);
        Tactic tactic = tactics[round % G_N_ELEMENTS(tactics)];
        g_autoptr(Closures) whole = closures_new(system, tactic, 1 << 24);
        closures_search(whole, 100000);
        if (closures_state(whole) == CLOSURES_OPEN)
            continue;
        g_autoptr(Closures) paused = closures_new(system, tactic, 1 << 24);
        for (unsigned turn = 0; turn < 100000; turn++)
            closures_search(paused, 1);
        assert_int_equal(closures_state(paused), closures_state(whole));
        assert_int_equal(closures_count(paused), closures_count(whole));
        compared++;
    }
    assert_true(compared > 0);
}

static void threads_do_not_change_the_answer(void **state) {
    (void)state;
    Rng rng = rng_new(3, 0);
    for (unsigned round = 0; round < test_rounds(40); round++) {
        g_autoptr(System) system = random_system_with_letter_rule(&rng);
        Budget alone = test_budget(1), together = test_budget(3);
        LoopSearch a = loops_find(system, 2000, &alone), b = loops_find(system, 2000, &together);
        g_autoptr(Witness) first = a.witness;
        g_autoptr(Witness) second = b.witness;
        assert_int_equal(a.closures, b.closures);
        assert_int_equal(!first, !second);
        if (first && second) {
            assert_true(span_equal(word_span(&first->start), word_span(&second->start)));
            assert_int_equal(witness_length(first), witness_length(second));
        }
    }
}

static void the_budget_ends_the_search(void **state) {
    (void)state;
    Budget small = test_budget(1), late = test_budget(1);
    small.memory = 1 << 20;
    late.deadline = 1;
    LoopSearch search = search_text("ab>ba", UINT64_MAX, small);
    assert_int_equal(search.stop, STOP_MEMORY);
    assert_int_equal(search_text("ab>ba", UINT64_MAX, late).stop, STOP_TIME);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(known_loops_are_found),
                                       cmocka_unit_test(answers_agree_with_orderings_and_cycles),
                                       cmocka_unit_test(every_tactic_gives_loops_that_replay),
                                       cmocka_unit_test(only_a_finite_set_is_exhausted),
                                       cmocka_unit_test(long_closures_use_up_the_effort),
                                       cmocka_unit_test(pauses_do_not_change_a_search),
                                       cmocka_unit_test(threads_do_not_change_the_answer),
                                       cmocka_unit_test(the_budget_ends_the_search)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
