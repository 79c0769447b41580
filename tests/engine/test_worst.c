#include "engine/worst/cycles.h"
#include "engine/worst/dense.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"
#include "tools/bench/plain.h"

static void assert_decimal(const char *text, uint64_t expected) {
    assert_non_null(text);
    assert_int_equal(g_ascii_strtoull(text, NULL, 10), expected);
}

static size_t count_starts(const OracleGraph *graph, size_t starts, uint32_t length) {
    size_t count = 0;
    for (size_t node = 0; node < starts; node++)
        count += graph->longest[node] == length;
    return count;
}

static void compare_with_oracle(const WorstQuery *query) {
    g_autoptr(OracleGraph) graph = oracle_graph_of_length(query->system, query->p, query->order);
    if (!graph)
        return;
    size_t starts = words_of_length(system_letter_count(query->system), query->p);
    uint32_t most = 0;
    for (size_t node = 0; node < starts; node++)
        most = MAX(most, graph->longest[node]);
    g_auto(Worst) worst = dense_worst(query);
    assert_true(worst.exact);
    assert_int_equal(worst.witness->start.length, query->p);
    g_free(oracle_replay(query->system, worst.witness, query->order));
    assert_int_equal(worst_is_infinite(&worst), most == ORACLE_ENDLESS);
    if (most != ORACLE_ENDLESS) {
        assert_int_equal(witness_length(worst.witness), most);
        assert_decimal(worst.words, count_starts(graph, starts, most));
    }
    if (!query->histogram)
        return;
    assert_decimal(worst.endless_words, count_starts(graph, starts, ORACLE_ENDLESS));
    for (unsigned length = 0; length < worst.histogram->len; length++)
        assert_decimal(worst.histogram->pdata[length], count_starts(graph, starts, length));
    assert_true(most == ORACLE_ENDLESS || worst.histogram->len == most + 1);
}

static void dense_agrees_with_the_oracle(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(600); round++) {
        Rng rng = rng_new(7, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        WorstQuery query = {.system = system, .p = rng_below(&rng, 6), .budget = test_budget(1)};
        query.histogram = rng_below(&rng, 2);
        for (query.order = ORDER_ALL; query.order <= ORDER_RIGHTMOST; query.order++)
            compare_with_oracle(&query);
    }
}

static void threads_agree_with_each_other_and_the_plain_search(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(24); round++) {
        Rng rng = rng_new(8, round);
        g_autoptr(System) system = random_system(&rng, round % 4);
        WorstQuery query = {.system = system, .order = round % 3, .budget = test_budget(1)};
        while (words_of_length(system_letter_count(system), query.p) < 100000)
            query.p++;
        g_auto(Worst) one = dense_worst(&query);
        query.budget.threads = 2;
        g_auto(Worst) two = dense_worst(&query);
        assert_true(one.exact && two.exact && !g_strcmp0(one.words, two.words));
        assert_true(span_equal(word_span(&one.witness->start), word_span(&two.witness->start)));
        size_t steps = witness_length(one.witness);
        assert_int_equal(witness_length(two.witness), steps);
        assert_memory_equal(one.witness->steps->data, two.witness->steps->data,
                            steps * sizeof(Step));
        g_free(oracle_replay(system, two.witness, query.order));
        g_autoptr(PlainTable) table = plain_table_new(system);
        if (table && !worst_is_infinite(&one) && steps < PLAIN_MOST_STEPS) {
            PlainWorst plain = plain_search(table, query.p, query.order);
            assert_int_equal(steps, plain.steps);
            assert_decimal(one.words, plain.words);
        }
    }
}

// These rules count down in binary, so b^p takes 2^p - 1 steps.
static System *countdown(size_t p) {
    g_autoptr(GString) rules = g_string_new(NULL);
    for (size_t run = 0; run < p; run++) {
        g_autofree char *zeros = g_strnfill(run, 'a'), *ones = g_strnfill(run, 'b');
        g_string_append_printf(rules, "b%s>a%s,", zeros, ones);
    }
    return system_from_text(2, rules->str);
}

static void cells_widen_for_long_sequences(void **state) {
    (void)state;
    const size_t lengths[] = {7, 8, 9, 16};
    for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++) {
        g_autoptr(System) system = countdown(lengths[i]);
        g_auto(Worst) worst = dense_worst(&(WorstQuery){
            .system = system, .p = lengths[i], .histogram = true, .budget = test_budget(2)});
        assert_true(worst.exact && !worst_is_infinite(&worst));
        assert_int_equal(witness_length(worst.witness), (1U << lengths[i]) - 1);
        assert_int_equal(worst.histogram->len, 1U << lengths[i]);
        for (unsigned steps = 0; steps < worst.histogram->len; steps++)
            assert_decimal(worst.histogram->pdata[steps], 1);
    }
    g_autoptr(System) ladder = built_in_listed("ladder:3");
    g_auto(Worst) worst =
        dense_worst(&(WorstQuery){.system = ladder, .p = 12, .budget = test_budget(2)});
    assert_int_equal(witness_length(worst.witness), 66 + 220);
}

static void endless_growth_is_an_infinite_worst_case(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "a>bab");
    g_auto(Worst) worst =
        dense_worst(&(WorstQuery){.system = system, .p = 3, .budget = test_budget(1)});
    assert_true(worst.exact && worst.witness->kind == WITNESS_LOOP);
    g_free(oracle_replay(system, worst.witness, ORDER_ALL));
}

static void an_interrupted_search_claims_nothing(void **state) {
    (void)state;
    const atomic_bool interrupted = true;
    g_autoptr(System) system = built_in_listed("cycle44");
    WorstQuery query = {.system = system, .p = 3, .budget = test_budget(2)};
    query.budget.interrupted = &interrupted;
    g_auto(Worst) worst = dense_worst(&query);
    assert_true(!worst.exact && !worst.words && worst.stop == STOP_INTERRUPT);
    g_auto(Cycles) cycles = cycles_find(system, 6, 1, &query.budget);
    assert_true(!cycles.searched_to && cycles.stop == STOP_INTERRUPT);
}

static void too_large_a_job_is_refused(void **state) {
    (void)state;
    const char *systems[] = {"ba>ab", "ba>a", "ba>abb"};
    const size_t lengths[] = {20, 32, 33, 1000};
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++) {
        g_autoptr(System) system = system_from_text(4, systems[i]);
        for (size_t k = 0; k < G_N_ELEMENTS(lengths); k++) {
            WorstQuery query = {.system = system, .p = lengths[k], .budget = test_budget(2)};
            g_auto(Worst) worst = dense_worst(&query);
            assert_true(!worst.exact && !worst.witness && worst.stop == STOP_MEMORY);
            assert_true(system->shape.lengthens || worst.bytes_needed > query.budget.memory);
        }
    }
}

enum {
    SHORT_CYCLE = 5
};

// Counts by length the simple cycles whose least word is path[0]. At most SHORT_CYCLE calls deep.
// NOLINTNEXTLINE(misc-no-recursion)
static void count_cycles(const OracleGraph *graph, uint32_t *path, size_t depth, size_t *counts) {
    const GArray *targets = oracle_targets(graph, path[depth - 1]);
    for (unsigned i = 0; i < targets->len; i++) {
        uint32_t target = g_array_index(targets, uint32_t, i);
        counts[depth] += target == path[0];
        bool fresh = target > path[0] && depth < SHORT_CYCLE;
        for (size_t k = 0; k < depth; k++)
            fresh &= path[k] != target;
        if (fresh) {
            path[depth] = target;
            count_cycles(graph, path, depth + 1, counts);
        }
    }
}

static void compare_cycles(const System *system, const Cycles *cycles, const OracleGraph *graph) {
    size_t counts[SHORT_CYCLE + 1] = {0}, last = 0;
    for (uint32_t root = 0; root < words_of_length(system_letter_count(system), cycles->p); root++)
        count_cycles(graph, (uint32_t[SHORT_CYCLE]){root}, 1, counts);
    for (unsigned i = 0; i < cycles->witnesses->len; i++) {
        const Witness *witness = cycles->witnesses->pdata[i];
        assert_true(witness->kind == WITNESS_CYCLE && !witness->entry);
        assert_int_equal(witness->start.length, cycles->p);
        g_free(oracle_replay(system, witness, ORDER_ALL));
        assert_true(witness_length(witness) >= last);
        last = witness_length(witness);
        if (last <= SHORT_CYCLE)
            assert_true(counts[last]-- > 0);
    }
    for (size_t length = 1; length <= SHORT_CYCLE && (length < last || !cycles->more); length++)
        assert_int_equal(counts[length], 0);
}

static void assert_no_start_on_a_cycle(const OracleGraph *graph, size_t starts) {
    for (uint32_t node = 0; node < starts; node++)
        assert_false(oracle_reaches(graph, node, node));
}

static void cycles_are_the_shortest_on_the_shortest_words(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    for (unsigned round = 0; round < test_rounds(600); round++) {
        Rng rng = rng_new(9, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        g_autoptr(OracleGraph) widest = oracle_graph_of_length(system, 4, ORDER_ALL);
        if (!widest)
            continue;
        g_auto(Cycles) cycles = cycles_find(system, 4, 1 + rng_below(&rng, 40), &budget);
        assert_int_equal(cycles.searched_to, cycles.p ? cycles.p : 4);
        for (size_t p = 1; p <= cycles.searched_to; p++) {
            g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, p, ORDER_ALL);
            assert_non_null(graph);
            if (p == cycles.p)
                compare_cycles(system, &cycles, graph);
            else
                assert_no_start_on_a_cycle(graph, words_of_length(system_letter_count(system), p));
        }
    }
}

static void cycle44_has_two_cycles_of_three_steps(void **state) {
    (void)state;
    Budget budget = test_budget(2);
    g_autoptr(System) system = built_in_listed("cycle44");
    g_auto(Cycles) cycles = cycles_find(system, 6, 10, &budget);
    assert_true(cycles.p == 4 && cycles.witnesses->len == 2 && !cycles.more);
    for (unsigned i = 0; i < 2; i++) {
        const Witness *witness = cycles.witnesses->pdata[i];
        assert_int_equal(witness_length(witness), 3);
        assert_word_is(&witness->start, "abeh");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dense_agrees_with_the_oracle),
        cmocka_unit_test(threads_agree_with_each_other_and_the_plain_search),
        cmocka_unit_test(cells_widen_for_long_sequences),
        cmocka_unit_test(endless_growth_is_an_infinite_worst_case),
        cmocka_unit_test(an_interrupted_search_claims_nothing),
        cmocka_unit_test(too_large_a_job_is_refused),
        cmocka_unit_test(cycles_are_the_shortest_on_the_shortest_words),
        cmocka_unit_test(cycle44_has_two_cycles_of_three_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
