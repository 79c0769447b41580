#include "engine/core/neutral.h"
#include "engine/worst/cycles.h"
#include "engine/worst/dense.h"
#include "engine/worst/symbolic/chain.h"
#include "engine/worst/symbolic/saturation.h"
#include "engine/worst/symbolic/symbolic.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

// The rules of a random system, and their images under a renaming or two.
static System *symmetric_system(Rng *rng, SystemKind kind) {
    static const Letter renamings[][4] = {{1, 0, 3, 2}, {2, 3, 0, 1}, {1, 2, 3, 0},
                                          {1, 2, 0, 3}, {1, 0, 2, 3}, {3, 2, 1, 0}};
    const Letter *generators[] = {renamings[rng_below(rng, 6)], renamings[rng_below(rng, 6)]};
    g_autoptr(System) seed = random_system(rng, kind);
    g_autoptr(System) letters = system_from_text(4, "ab>ba");
    Rules *rules = rules_new();
    bool taken[4][4] = {{false}};
    g_auto(Word) sides = {0};
    for (size_t i = 0; i < MIN(seed->rules->count, 2) + 2 * rules->count; i++) {
        size_t seeds = MIN(seed->rules->count, 2);
        const Rules *source = i < seeds ? seed->rules : rules;
        RuleId id = (RuleId)(i < seeds ? i : (i - seeds) / 2);
        word_assign(&sides, rules_left(source, id));
        word_append(&sides, rules_right(source, id));
        for (size_t k = 0; i >= seeds && k < sides.length; k++)
            sides.letters[k] = generators[(i - seeds) % 2][sides.letters[k]];
        if (!taken[sides.letters[0]][sides.letters[1]])
            rules_add(rules, (Span){sides.letters, 2}, span_from(word_span(&sides), 2));
        taken[sides.letters[0]][sides.letters[1]] = true;
    }
    return system_new("symmetric", alphabet_copy(letters->alphabet, NO_LETTER), rules);
}

static System *any_system(Rng *rng, unsigned round) {
    return round % 2 ? symmetric_system(rng, round % 4 == 1 ? KIND_IDEMPOTENT : KIND_SHORTENING)
                     : random_system(rng, (SystemKind)(round / 2 % KIND_LENGTHENING));
}

static void assert_witness_matches(const WorstQuery *query, const Witness *witness,
                                   const Worst *dense) {
    g_free(oracle_replay(query->system, witness, query->order));
    assert_int_equal(witness->start.length, query->p);
    assert_int_equal(witness->kind, dense->witness->kind);
    if (!worst_is_infinite(dense))
        assert_int_equal(witness_length(witness), witness_length(dense->witness));
}

static void assert_agrees_with_dense(const WorstQuery *query) {
    g_auto(Worst) dense = dense_worst(query);
    g_auto(Worst) symbolic = symbolic_worst(query, UINT64_MAX);
    assert_true(symbolic.exact);
    assert_witness_matches(query, symbolic.witness, &dense);
    assert_int_equal(g_strcmp0(symbolic.words, dense.words), 0);
    if (!query->histogram)
        return;
    assert_string_equal(symbolic.endless_words, dense.endless_words);
    assert_int_equal(symbolic.histogram->len, dense.histogram->len);
    for (unsigned i = 0; i < dense.histogram->len; i++)
        assert_string_equal(symbolic.histogram->pdata[i], dense.histogram->pdata[i]);
}

// The dense method is itself held to the oracle, in test_worst.c.
static void agrees_with_the_dense_method(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    for (unsigned round = 0; round < test_rounds(900); round++) {
        g_autoptr(System) system = any_system(&rng, round);
        WorstQuery query = {.system = system,
                            .p = rng_below(&rng, 7),
                            .order = (Order)(round % 3),
                            .histogram = rng_below(&rng, 2),
                            .budget = test_budget(1)};
        if (!symbolic_objection(&query))
            assert_agrees_with_dense(&query);
    }
}

static void every_course_gives_the_answer(void **state) {
    (void)state;
    Rng rng = rng_new(2, 0);
    unsigned orders_seen = 0;
    for (unsigned round = 0; round < test_rounds(300); round++) {
        g_autoptr(System) system = any_system(&rng, round);
        WorstQuery query = {
            .system = system, .p = 1 + rng_below(&rng, 5), .budget = test_budget(1)};
        g_auto(Worst) dense = dense_worst(&query);
        Symmetry *symmetry =
            symmetry_find(system, system_letter_count(system) + system->shape.shortens);
        orders_seen |= 1U << symmetry->order;
        for (unsigned i = 0; i < 4; i++) {
            g_autoptr(Chain) chain =
                chain_new(&query, symmetry, (Course){i / 2, i % 2}, UINT64_MAX);
            if (chain->endless)
                chain_keep_core(chain);
            g_autoptr(Witness) witness = chain_trace(chain);
            assert_witness_matches(&query, witness, &dense);
            if (chain->endless)
                continue;
            if (chain->course.forward)
                chain_turn_back(chain);
            mpz_t count;
            mpz_init(count);
            automaton_count(chain_last(chain), query.p, count);
            assert_int_equal(mpz_get_ui(count), g_ascii_strtoull(dense.words, NULL, 10));
            mpz_clear(count);
        }
        symmetry_free(symmetry);
    }
    assert_int_equal(orders_seen & 0x156, 0x156); // groups of order 1, 2, 4, 6 and 8
}

// Saturation gives up on every cycle, and its witness then is that of shorter words.
static bool saturation_agrees(const WorstQuery *query, const Symmetry *symmetry, Course course,
                              const Worst *dense) {
    uint64_t work = 0;
    g_auto(Worst) worst = saturation_worst(query, symmetry, course, UINT64_MAX, &work);
    assert_int_equal(worst.stop, worst.exact ? STOP_NONE : STOP_LENGTH);
    g_free(oracle_replay(query->system, worst.witness, ORDER_ALL));
    if (worst.exact) {
        assert_witness_matches(query, worst.witness, dense);
        assert_string_equal(worst.words, dense->words);
    }
    return worst.exact;
}

static void saturation_gives_the_answer_in_every_course(void **state) {
    (void)state;
    Rng rng = rng_new(3, 0);
    unsigned orders_seen = 0, finite = 0, answered = 0, infinite = 0;
    for (unsigned round = 0; round < test_rounds(1500); round++) {
        g_autoptr(System) system = any_system(&rng, round);
        WorstQuery query = {.system = system, .p = rng_below(&rng, 7), .budget = test_budget(1)};
        if (!saturation_applies(&query))
            continue;
        g_auto(Worst) dense = dense_worst(&query);
        Symmetry *symmetry = symmetry_find(system, system_letter_count(system));
        orders_seen |= 1U << symmetry->order;
        for (unsigned i = 0; i < 4; i++)
            answered += saturation_agrees(&query, symmetry, (Course){i / 2, i % 2}, &dense);
        *(worst_is_infinite(&dense) ? &infinite : &finite) += 4;
        symmetry_free(symmetry);
    }
    assert_int_equal(orders_seen & 0x156, 0x156);
    assert_true(infinite > 0 && answered >= finite / 100 * 99);
}

static void saturation_agrees_on_the_families(void **state) {
    (void)state;
    static const struct {
        const char *name;
        size_t p;
    } cases[] = {{"artin:~A2", 5}, {"braid:3", 7},      {"chinese:3", 6},
                 {"ladder:4", 7},  {"dual-braid:3", 7}, {"torus:2,2,2", 7}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(System) system = built_in_listed(cases[k].name);
        WorstQuery query = {.system = system, .p = cases[k].p, .budget = test_budget(1)};
        g_auto(Worst) dense = dense_worst(&query);
        Symmetry *symmetry = symmetry_find(system, system_letter_count(system));
        for (unsigned i = 0; i < 4; i++)
            assert_true(saturation_agrees(&query, symmetry, (Course){i / 2, i % 2}, &dense));
        symmetry_free(symmetry);
    }
}

// The trials, on shorter words, meet no cycle.
static void a_cycle_at_the_last_length_is_found(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(8, "ab>ac,cf>be,bf>dg,ce>dg,eh>fh");
    g_autoptr(System) longer = system_from_text(12, "ab>ac,cd>be,ef>dg,gh>fi,ij>hj");
    assert_agrees_with_dense(&(WorstQuery){.system = system, .p = 4, .budget = test_budget(1)});
    WorstQuery query = {.system = longer, .p = 6, .budget = test_budget(1)};
    g_auto(Worst) worst = symbolic_worst(&query, UINT64_MAX);
    assert_true(worst.exact && worst_is_infinite(&worst));
    g_free(oracle_replay(longer, worst.witness, ORDER_ALL));
}

static void threads_and_tight_memory_change_nothing(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("artin:~A2");
    WorstQuery query = {.system = system, .p = 7, .budget = test_budget(1)};
    g_auto(Worst) alone = symbolic_worst(&query, UINT64_MAX);
    assert_int_equal(witness_length(alone.witness), 24);
    query.budget = test_budget(3);
    g_auto(Worst) shared = symbolic_worst(&query, UINT64_MAX);
    assert_string_equal(alone.words, shared.words);
    assert_memory_equal(alone.witness->steps->data, shared.witness->steps->data, 24 * sizeof(Step));
    unsigned outcomes = 0;
    for (query.budget.memory = 1 << 14; query.budget.memory < 1 << 24; query.budget.memory *= 3) {
        g_auto(Worst) tight = symbolic_worst(&query, UINT64_MAX);
        outcomes |= 1U << tight.exact;
        if (tight.exact)
            assert_int_equal(witness_length(tight.witness), 24);
        else
            assert_int_equal(tight.stop, STOP_MEMORY);
    }
    assert_int_equal(outcomes, 3);
}

static void erased_systems_agree(void **state) {
    (void)state;
    g_autoptr(System) system = neutral_without(built_in_listed("artin:~A2"), NULL);
    assert_agrees_with_dense(&(WorstQuery){.system = system, .p = 5, .budget = test_budget(2)});
}

static void cycles_are_found_symbolically(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(26, "ab>ac,cf>be,bf>dg,ce>dg,eh>fh");
    Budget budget = test_budget(1);
    budget.memory = 400000; // less than a byte for each word of four letters
    g_auto(Cycles) cycles = cycles_find(system, 6, 10, &budget);
    assert_int_equal(cycles.p, 4);
    assert_int_equal(cycles.witnesses->len, 2);
    assert_int_equal(cycles.stop, STOP_NONE);
}

static void a_chain_that_contradicts_the_rules_gives_no_witness(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "ba>ab");
    g_autoptr(System) other = system_from_text(2, "aa>bb");
    Symmetry *symmetry = symmetry_find(system, 2);
    for (unsigned forward = 0; forward < 2; forward++) {
        WorstQuery query = {.system = system, .p = 4, .budget = budget_default()};
        g_autoptr(Chain) chain = chain_new(&query, symmetry, (Course){forward, false}, UINT64_MAX);
        query.system = other;
        g_autoptr(Witness) witness = chain_trace(chain);
        assert_null(witness);
    }
    symmetry_free(symmetry);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_the_dense_method),
        cmocka_unit_test(every_course_gives_the_answer),
        cmocka_unit_test(saturation_gives_the_answer_in_every_course),
        cmocka_unit_test(saturation_agrees_on_the_families),
        cmocka_unit_test(a_cycle_at_the_last_length_is_found),
        cmocka_unit_test(threads_and_tight_memory_change_nothing),
        cmocka_unit_test(erased_systems_agree),
        cmocka_unit_test(a_chain_that_contradicts_the_rules_gives_no_witness),
        cmocka_unit_test(cycles_are_found_symbolically)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
