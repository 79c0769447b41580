#include "engine/graph/longest.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

static void compare_words_and_edges(const Graph *graph, const OracleGraph *expected) {
    assert_int_equal(graph->stop, STOP_NONE);
    assert_int_equal(graph_size(graph), expected->words->len);
    assert_int_equal(graph->edge_count, expected->edge_count);
    g_auto(Word) word = {0};
    for (Node node = 0; node < graph_size(graph); node++) {
        word_set_get(graph->words, node, &word);
        assert_word_is(&word, expected->words->pdata[node]);
        Edges edges = graph_edges(graph, node);
        assert_int_equal(edges.count, oracle_targets(expected, node)->len);
        assert_memory_equal(edges.targets, oracle_targets(expected, node)->data,
                            edges.count * sizeof(Node));
    }
}

static void compare_analyses(const Graph *graph, const OracleGraph *expected, Rng *rng) {
    g_auto(Components) components = components_find(graph);
    g_autofree uint32_t *lengths = longest_lengths(graph, &components);
    assert_memory_equal(lengths, expected->longest, graph_size(graph) * sizeof *lengths);
    Node u = rng_below(rng, expected->words->len), v = rng_below(rng, expected->words->len);
    assert_int_equal(components_on_cycle(&components, graph, u), oracle_reaches(expected, u, u));
    if (u != v)
        assert_int_equal(components.component && components.component[u] == components.component[v],
                         oracle_reaches(expected, u, v) && oracle_reaches(expected, v, u));
    g_autoptr(Witness) longest = longest_witness(graph, lengths, u);
    g_free(oracle_replay(graph->system, longest, graph->options.order));
    assert_int_equal(longest->kind == WITNESS_CYCLE ? ENDLESS : witness_length(longest),
                     lengths[u]);
    g_autoptr(Witness) path = graph_path_to(graph, v);
    g_autofree char *end = oracle_replay(graph->system, path, graph->options.order);
    assert_string_equal(end, expected->words->pdata[v]);
}

static void graphs_agree_with_the_oracle(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    for (unsigned round = 0; round < test_rounds(1200); round++) {
        Rng rng = rng_new(10, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        Order order = rng_below(&rng, 3);
        g_autofree char *text = random_text(&rng, system_letter_count(system),
                                            rng_below(&rng, order == ORDER_ALL ? 8 : 100));
        g_auto(Word) word = word_of(text);
        g_autoptr(OracleGraph) expected = oracle_graph_from(system, text, order);
        GraphOptions options = {.order = order, .max_words = expected ? 0 : 500};
        g_autoptr(Graph) graph = graph_from_word(system, word_span(&word), options, &budget);
        if (graph->loop)
            g_free(oracle_replay(system, graph->loop, order));
        if (expected) {
            compare_words_and_edges(graph, expected);
            compare_analyses(graph, expected, &rng);
        }
    }
}

static void known_graphs(void **state) {
    (void)state;
    const struct {
        const char *rules, *word;
        size_t words, edges, steps;
    } cases[] = {{"aa>a", "aaa", 3, 3, 2},
                 {"ab>", "aabb", 3, 2, 2},
                 {"ab>ba,ab>cc", "ab", 3, 2, 1},
                 {"ba>ab", "bbbbbbbbbbaaaaaaaaaa", 184756, 923780, 100}};
    Budget budget = test_budget(1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_from_text(3, cases[i].rules);
        g_auto(Word) word = word_of(cases[i].word);
        g_autoptr(Graph) graph =
            graph_from_word(system, word_span(&word), (GraphOptions){0}, &budget);
        assert_int_equal(graph_size(graph), cases[i].words);
        assert_int_equal(graph->edge_count, cases[i].edges);
        g_autoptr(Witness) witness = longest_from_starts(graph, NULL, NULL);
        assert_int_equal(witness_length(witness), cases[i].steps);
    }
}

static void assert_same_graph(const Graph *first, const Graph *second) {
    assert_int_equal(first->stop, second->stop);
    assert_int_equal(graph_size(first), graph_size(second));
    assert_int_equal(first->expanded, second->expanded);
    assert_int_equal(first->edge_count, second->edge_count);
    assert_memory_equal(first->edge_ends, second->edge_ends, first->expanded * sizeof(uint32_t));
    assert_memory_equal(first->targets, second->targets, first->edge_count * sizeof(Node));
}

// A limit on the words keeps a graph to the small batches that the oracle has checked.
static void rounds_and_threads_change_nothing(void **state) {
    (void)state;
    const struct {
        const char *rules, *word;
    } cases[] = {{"ba>ab,ca>ac,cb>bc", "ccccbbbbbaaaaa"},
                 {"ba>ab,bba>c,ba>cc,cb>", "bbabbababbabbaba"},
                 {"ba>ab,ab>ba", "cccccccccccccccccccccccbbbbbbbbbaaaaaaaaa"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_from_text(3, cases[i].rules);
        g_auto(Word) word = word_of(cases[i].word);
        Budget budget = {.memory = 1 << 28, .threads = 1};
        g_autoptr(Graph) plain = graph_from_word(system, word_span(&word),
                                                 (GraphOptions){.max_words = SIZE_MAX}, &budget);
        assert_true(!plain->stop && graph_size(plain) > 20000);
        for (; budget.threads <= 3; budget.threads += 2) {
            g_autoptr(Graph) graph =
                graph_from_word(system, word_span(&word), (GraphOptions){0}, &budget);
            assert_same_graph(plain, graph);
        }
    }
}

static void threads_run_out_of_memory_at_the_same_word(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "ba>ab");
    g_auto(Word) word = word_of("babababababababababababababababababababababa");
    Budget one = {.memory = 48 << 20, .threads = 1}, three = {.memory = one.memory, .threads = 3};
    g_autoptr(Graph) first = graph_from_word(system, word_span(&word), (GraphOptions){0}, &one);
    g_autoptr(Graph) second = graph_from_word(system, word_span(&word), (GraphOptions){0}, &three);
    assert_int_equal(first->stop, STOP_MEMORY);
    assert_same_graph(first, second);
}

static void growth_is_shown_by_a_loop(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    g_autoptr(System) system = system_from_text(2, "a>bab");
    g_auto(Word) word = word_of("a");
    g_autoptr(Graph) graph = graph_from_word(system, word_span(&word), (GraphOptions){0}, &budget);
    g_autoptr(Witness) witness = longest_from_starts(graph, NULL, NULL);
    assert_int_equal(witness->kind, WITNESS_LOOP);
    g_free(oracle_replay(system, witness, ORDER_ALL));
}

static void a_frozen_set_still_finds_its_words(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "ba>ab");
    Budget budget = budget_default();
    g_auto(Word) start = word_of("bba");
    g_auto(Word) end = word_of("abb");
    g_auto(Word) other = word_of("aab");
    g_autoptr(Graph) graph = graph_from_word(system, word_span(&start), (GraphOptions){0}, &budget);
    word_set_freeze(graph->words);
    assert_int_equal(word_set_find(graph->words, word_span(&end)), 2);
    assert_int_equal(word_set_find(graph->words, word_span(&other)), NO_NODE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphs_agree_with_the_oracle),
        cmocka_unit_test(known_graphs),
        cmocka_unit_test(rounds_and_threads_change_nothing),
        cmocka_unit_test(threads_run_out_of_memory_at_the_same_word),
        cmocka_unit_test(growth_is_shown_by_a_loop),
        cmocka_unit_test(a_frozen_set_still_finds_its_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
