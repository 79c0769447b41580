// Families computed from their definitions: their claims, and systems too large to list.
#include "engine/class/triples.h"
#include "engine/core/neutral.h"
#include "engine/worst/dense.h"
#include "tests/support/oracle.h"
#include "tests/support/runs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

static char *run_names(System *system, char **names, const Strategy *strategy) {
    g_auto(Word) word = {0};
    for (; *names; names++) {
        word_push(&word, alphabet_find(system->alphabet, *names, strlen(*names)));
        assert_int_not_equal(word.letters[word.length - 1], NO_LETTER);
    }
    RunRequest request = request_for(system, &word);
    g_auto(Run) run = {0};
    assert_true(strategy_run(strategy, &request, &run, NULL, NULL));
    GString *result = g_string_new(NULL);
    alphabet_append_word(system->alphabet, word_span(&run.end), " ", result);
    // The random walks number their redexes differently, so they share only the normal form.
    if (strategy != &STRATEGY_RANDOM)
        g_string_append_printf(result, " after %u", (unsigned)run.steps);
    return g_string_free(result, FALSE);
}

static void compare_systems(System *large, System *small) {
    assert_non_null(large->memo);
    for (unsigned round = 0; round < test_rounds(40); round++) {
        Rng rng = rng_new(13, round);
        char *names[7] = {0};
        for (unsigned i = 0; i < round % 7; i++)
            names[i] = (char *)alphabet_name(small->alphabet,
                                             rng_below(&rng, (uint32_t)system_letter_count(small)));
        for (const Strategy *const *strategy = STRATEGIES; *strategy; strategy++) {
            g_autofree char *actual = run_names(large, names, *strategy);
            g_autofree char *expected = run_names(small, names, *strategy);
            assert_string_equal(actual, expected);
        }
    }
}

static void on_demand_systems_extend_listed_ones(void **state) {
    (void)state;
    const char *pairs[][2] = {{"lex:5000", "lex:300"}, {"braid:30", "braid:4"}};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(System) large = built_in(pairs[i][0]);
        g_autoptr(System) small = built_in_listed(pairs[i][1]);
        compare_systems(large, small);
    }
    g_autoptr(System) large = neutral_without(built_in("braid:30"), NULL);
    g_autoptr(System) small = neutral_without(built_in_listed("braid:4"), NULL);
    compare_systems(large, small);
}

static void letters_past_255_stay_apart(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("lex:300");
    g_autofree char *result =
        run_names(system, (char *[]){"a300", "a44", "a44", NULL}, &STRATEGY_LEFTMOST);
    assert_string_equal(result, "a44 a44 a300 after 2");
    g_auto(Worst) worst =
        dense_worst(&(WorstQuery){.system = system, .p = 2, .budget = test_budget(2)});
    assert_string_equal(worst.words, "44850");
}

static void braid3_without_its_neutral_letter(void **state) {
    (void)state;
    g_autoptr(System) system = neutral_without(built_in("braid:3"), NULL);
    assert_int_equal(system->rules->count, 12);
    const size_t steps[] = {[2] = 1, 3, 6, 9};
    for (size_t p = 2; p < G_N_ELEMENTS(steps); p++) {
        g_auto(Worst) worst =
            dense_worst(&(WorstQuery){.system = system, .p = p, .budget = test_budget(1)});
        assert_int_equal(witness_length(worst.witness), steps[p]);
    }
}

static void long_ladders_keep_their_class(void **state) {
    (void)state;
    const char *names[] = {"ladder:16", "ladder:17", "ladder:100"};
    Budget budget = test_budget(2);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(System) system = built_in_listed(names[i]);
        TripleScan scan = triples_scan(system->table, &budget);
        assert_int_equal(triples_identity(&scan), CLASS_4_3);
    }
}

// Letters of braid:4 as words in a = s1, b = s2, c = s3.
static char *in_generators(const System *braid, Span word) {
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < word.length; i++)
        for (const char *name = alphabet_name(braid->alphabet, word.letters[i]); *name == 's';
             name += 2)
            g_string_append_c(text, (char)('a' + name[1] - '1'));
    return g_string_free(text, FALSE);
}

// F(s t) must equal s t under the braid relations, and start with its longest simple divisor.
static void braid_is_greedy_under_the_braid_relations(void **state) {
    (void)state;
    g_autoptr(System) braid = built_in_listed("braid:4");
    g_autoptr(System) relations =
        system_from_text(3, "aba>bab,bab>aba,bcb>cbc,cbc>bcb,ac>ca,ca>ac");
    const Letter n = 24;
    assert_int_equal(system_letter_count(braid), n);
    for (Letter pair = 0; pair < n * n; pair++) {
        Pair image = pair_image(braid->table, pair / n, pair % n);
        g_autofree char *before = in_generators(braid, (Span){(Letter[]){pair / n, pair % n}, 2});
        g_autofree char *after =
            in_generators(braid, (Span){(Letter[]){image.first, image.second}, 2});
        g_autofree char *head = in_generators(braid, (Span){(Letter[]){image.first}, 1});
        g_autoptr(OracleGraph) equal = oracle_graph_from(relations, before, ORDER_ALL);
        assert_true(g_ptr_array_find_with_equal_func(equal->words, after, g_str_equal, NULL));
        for (Letter simple = 0; simple < n; simple++) {
            g_autofree char *other = in_generators(braid, (Span){&simple, 1});
            for (unsigned i = 0; strlen(other) > strlen(head) && i < equal->words->len; i++)
                assert_false(g_str_has_prefix(equal->words->pdata[i], other));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_demand_systems_extend_listed_ones),
        cmocka_unit_test(letters_past_255_stay_apart),
        cmocka_unit_test(braid3_without_its_neutral_letter),
        cmocka_unit_test(long_ladders_keep_their_class),
        cmocka_unit_test(braid_is_greedy_under_the_braid_relations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
