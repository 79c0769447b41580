// The search for long sequences, and the adversary that uses it.
#include "engine/class/bounds.h"
#include "strategies/search/beam.h"
#include "strategies/search/imitation.h"
#include "strategies/search/search.h"
#include "tests/support/oracle.h"
#include "tests/support/runs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

static uint64_t oracle_value(const Witness *witness) {
    return witness->kind == WITNESS_FINITE ? witness_length(witness) : ORACLE_ENDLESS;
}

static uint32_t oracle_worst(const OracleGraph *graph, const System *system, size_t p) {
    uint32_t worst = 0;
    for (size_t i = 0; i < words_of_length(system_letter_count(system), p); i++)
        worst = MAX(worst, graph->longest[i]);
    return worst;
}

static Worst checked_search(const WorstQuery *query, unsigned effort) {
    Worst worst = search_worst(query, effort);
    assert_int_equal(worst.witness->start.length, query->p);
    assert_int_equal(worst.exact, worst_is_infinite(&worst));
    assert_true(query->order == ORDER_ALL || worst.witness->kind != WITNESS_LOOP);
    g_free(oracle_replay(query->system, worst.witness, query->order));
    return worst;
}

// Little memory keeps witnesses short enough for the oracle to replay.
static WorstQuery small_query(const System *system, size_t p) {
    return (WorstQuery){.system = system, .p = p, .budget = {.memory = 1 << 19, .threads = 1}};
}

static void the_search_is_never_above_the_oracle(void **state) {
    (void)state;
    unsigned compared = 0, equal = 0;
    for (unsigned round = 0; round < test_rounds(270); round++) {
        Rng rng = rng_new(40, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        WorstQuery query = small_query(system, rng_below(&rng, 5));
        query.order = rng_below(&rng, 3);
        query.seed = round;
        g_auto(Worst) shorter = checked_search(&query, SEARCH_QUICK);
        query.p += rng_below(&rng, 2);
        query.shorter = rng_below(&rng, 2) ? shorter.witness : NULL;
        g_auto(Worst) worst = checked_search(&query, rng_below(&rng, 2));
        g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, query.p, query.order);
        if (!graph)
            continue;
        assert_true(oracle_value(worst.witness) <= oracle_worst(graph, system, query.p));
        equal += oracle_value(worst.witness) == oracle_worst(graph, system, query.p);
        compared++;
    }
    assert_true(compared > test_rounds(270) / 2);
    assert_true(equal >= compared - compared / 20);
}

static void witnesses_from_longer_words_replay(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(90); round++) {
        Rng rng = rng_new(41, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        WorstQuery query = small_query(system, 6 + rng_below(&rng, 60));
        query.order = rng_below(&rng, 2) ? ORDER_ALL : rng_below(&rng, 3);
        g_auto(Worst) worst = checked_search(&query, SEARCH_QUICK);
    }
}

static void threads_change_nothing(void **state) {
    (void)state;
    const char *names[] = {"braid:3", "chinese:3", "average:5"};
    for (unsigned round = 0; round < test_rounds(3); round++) {
        g_autoptr(System) system = built_in_listed(names[round % G_N_ELEMENTS(names)]);
        WorstQuery query = {.system = system, .p = 5, .seed = round, .budget = test_budget(1)};
        query.identity = bound_find_class(system, &query.budget, NULL);
        g_auto(Worst) one = checked_search(&query, SEARCH_FULL);
        query.budget.threads = 2;
        g_auto(Worst) two = checked_search(&query, SEARCH_FULL);
        assert_true(span_equal(word_span(&one.witness->start), word_span(&two.witness->start)));
        assert_int_equal(witness_length(one.witness), witness_length(two.witness));
        assert_memory_equal(one.witness->steps->data, two.witness->steps->data,
                            witness_length(one.witness) * sizeof(Step));
    }
}

static void imitations_replay(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(200); round++) {
        Rng rng = rng_new(45, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        WorstQuery query = small_query(system, 12);
        Searcher searcher = {
            .query = &query, .most_steps = 200, .max_length = 40, .rng = rng, .work = 1 << 16};
        g_autofree char *text = random_text(&rng, system_letter_count(system), query.p);
        g_auto(Word) word = word_of(text);
        g_autoptr(Witness) model = rollout_witness(
            &searcher, span_from(word_span(&word), rng_below(&rng, 8)), ORDER_RIGHTMOST);
        g_autoptr(Witness) witness = imitate(&searcher, model, word_span(&word));
        g_free(oracle_replay(system, witness, ORDER_ALL));
    }
}

// Zantema's z086. Leftmost and rightmost are linear on its worst words, a a b ... b, whose longest
// sequences have (3p^2 - 10p + 10) / 2 steps for every even p that has been computed.
static void a_manoeuvre_is_carried_to_long_words(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "aa>cb,bb>ca,cc>ba");
    WorstQuery query = {.system = system, .p = 48, .budget = {.memory = 1 << 28, .threads = 2}};
    g_auto(Worst) worst = checked_search(&query, SEARCH_FULL);
    assert_true(witness_length(worst.witness) >= 3221 * 9 / 10);
}

static void a_beam_wide_enough_is_exact(void **state) {
    (void)state;
    unsigned compared = 0;
    for (unsigned round = 0; round < test_rounds(300); round++) {
        Rng rng = rng_new(42, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_LENGTHENING);
        g_autofree char *text = random_text(&rng, system_letter_count(system), rng_below(&rng, 7));
        g_autoptr(OracleGraph) graph = oracle_graph_from(system, text, ORDER_ALL);
        if (!graph)
            continue;
        g_auto(Word) word = word_of(text);
        g_auto(Word) end = {0};
        WorstQuery query = small_query(system, word.length);
        Searcher searcher = {&query, 5000, word.length, SIZE_MAX, rng, .work = INT64_MAX};
        Patterns *patterns = patterns_new(system, 3, 200, &query.budget);
        BeamOptions options = {system, patterns, graph->words->len, searcher.most_steps};
        g_autoptr(Witness) witness = beam_search(&searcher, options, word_span(&word), &end);
        patterns_free(patterns);
        g_free(oracle_replay(system, witness, ORDER_ALL));
        assert_int_equal(oracle_value(witness), graph->longest[0]);
        compared++;
    }
    assert_true(compared > test_rounds(300) / 2);
}

static void cycles_and_loops_are_found_in_long_words(void **state) {
    (void)state;
    System *systems[] = {built_in_listed("cycle44"), system_from_text(3, "bc>bca"),
                         system_from_text(3, "bc>acbc")};
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++) {
        g_autoptr(System) system = systems[i];
        WorstQuery query = {.system = system, .p = 1000, .budget = test_budget(1)};
        g_auto(Worst) worst = checked_search(&query, SEARCH_FULL);
        assert_int_equal(worst.witness->kind, i ? WITNESS_LOOP : WITNESS_CYCLE);
    }
}

static void a_spent_budget_still_gives_a_witness(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("lex:5");
    WorstQuery query = small_query(system, 40);
    query.budget.deadline = 1;
    g_auto(Worst) late = checked_search(&query, SEARCH_FULL);
    assert_int_equal(late.stop, STOP_NONE);
    atomic_bool interrupted = true;
    query.budget.interrupted = &interrupted;
    g_auto(Worst) cut = checked_search(&query, SEARCH_FULL);
    assert_int_equal(cut.stop, STOP_INTERRUPT);
}

static void the_search_from_a_word_is_never_above_the_oracle(void **state) {
    (void)state;
    unsigned compared = 0;
    for (unsigned round = 0; round < test_rounds(180); round++) {
        Rng rng = rng_new(43, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        g_autofree char *text = random_text(&rng, system_letter_count(system), rng_below(&rng, 7));
        g_auto(Word) word = word_of(text);
        WorstQuery query = small_query(system, word.length);
        g_autoptr(Witness) witness = search_from(&query, word_span(&word), word.length + 20);
        assert_word_is(&witness->start, text);
        g_free(oracle_replay(system, witness, ORDER_ALL));
        g_autoptr(OracleGraph) graph = oracle_graph_from(system, text, ORDER_ALL);
        assert_true(!graph || oracle_value(witness) <= graph->longest[0]);
        compared += graph != NULL;
    }
    assert_true(compared > test_rounds(180) / 2);
}

static void the_adversary_finds_a_cycle_in_a_long_word(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("cycle44");
    g_autoptr(GString) text = g_string_new(NULL);
    for (unsigned i = 0; i < 300; i++)
        g_string_append(text, i == 200 ? "abeh" : "abh");
    g_auto(Word) word = word_of(text->str);
    RunRequest request = request_for(system, &word);
    Prediction prediction;
    g_auto(Run) run = checked_run(&STRATEGY_ADVERSARIAL, &request, ORDER_ALL, &prediction);
    assert_int_equal(run.outcome, OUTCOME_CYCLE);
    assert_int_equal(run.cycle_length, 3);
    assert_int_equal(prediction.kind, WITNESS_CYCLE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_is_never_above_the_oracle),
        cmocka_unit_test(witnesses_from_longer_words_replay),
        cmocka_unit_test(threads_change_nothing),
        cmocka_unit_test(imitations_replay),
        cmocka_unit_test(a_manoeuvre_is_carried_to_long_words),
        cmocka_unit_test(a_beam_wide_enough_is_exact),
        cmocka_unit_test(cycles_and_loops_are_found_in_long_words),
        cmocka_unit_test(a_spent_budget_still_gives_a_witness),
        cmocka_unit_test(the_search_from_a_word_is_never_above_the_oracle),
        cmocka_unit_test(the_adversary_finds_a_cycle_in_a_long_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
