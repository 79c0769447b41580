#include "engine/run/endmost.h"
#include "tests/support/oracle.h"
#include "tests/support/runs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"
#include "tools/bench/plain.h"

static Run expected_run(const RunRequest *request, Order order) {
    g_autoptr(GHashTable) times = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree char *start = text_of(request->word);
    g_autoptr(GString) word = g_string_new(start);
    for (Run run = {.outcome = OUTCOME_LIMIT};; run.steps++) {
        g_autoptr(GArray) steps = oracle_steps(request->system, word->str, order);
        run.end = word_of(word->str);
        void *time = NULL;
        if (g_hash_table_lookup_extended(times, word->str, NULL, &time)) {
            run.outcome = OUTCOME_CYCLE;
            run.cycle_entry = GPOINTER_TO_SIZE(time);
            run.cycle_length = run.steps - run.cycle_entry;
        } else if (!steps->len) {
            run.outcome = OUTCOME_NORMAL;
        } else if (run.steps == request->options.max_steps) {
            run.stop = STOP_STEPS;
        } else {
            g_hash_table_insert(times, g_strdup(word->str), GSIZE_TO_POINTER(run.steps));
            oracle_apply(request->system, word, g_array_index(steps, Step, 0));
            run.stop = word->len > request->max_length ? STOP_LENGTH : STOP_NONE;
        }
        if (run.stop || run.outcome != OUTCOME_LIMIT)
            return run;
        word_clear(&run.end);
    }
}

// The strategy picks a faster walk where it can, so the tape walk is also run by hand.
static uint64_t compare(const RunRequest *request, Order order) {
    bool rightmost = order == ORDER_RIGHTMOST;
    g_auto(Run) expected = expected_run(request, order);
    g_auto(Run) run =
        checked_run(rightmost ? &STRATEGY_RIGHTMOST : &STRATEGY_LEFTMOST, request, order, NULL);
    assert_runs_equal(&run, &expected);
    g_autoptr(Walk) walk = tape_walk_new(walk_for_request(NULL, request), request->word, rightmost);
    g_auto(Run) taped = {0};
    assert_true(run_walk(walk, &request->options, &taped, NULL));
    assert_runs_equal(&taped, &expected);
    return run.steps;
}

static void compare_around_the_end(RunRequest request, Order order) {
    uint64_t steps = compare(&request, order);
    for (uint64_t limit = steps - (steps > 0); limit <= steps + 1; limit++) {
        request.options.max_steps = limit;
        compare(&request, order);
    }
}

static void agrees_with_the_oracle(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(1500); round++) {
        Rng rng = rng_new(1, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        g_autofree char *text = random_text(&rng, system_letter_count(system), rng_below(&rng, 30));
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.max_length = word.length + 1 + rng_below(&rng, 10);
        request.options.max_steps = 500;
        compare_around_the_end(request, ORDER_LEFTMOST);
        compare_around_the_end(request, ORDER_RIGHTMOST);
    }
}

// Left sides on two letters, some long, so that they lie within each other in every way.
static System *nested_system(Rng *rng) {
    g_autoptr(GString) rules = g_string_new(NULL);
    for (uint32_t count = 2 + rng_below(rng, 4); count--;) {
        g_autofree char *left = random_text(rng, 2, 1 + rng_below(rng, 7));
        g_autofree char *right = random_text(rng, 3, rng_below(rng, 5));
        g_string_append_printf(rules, "%s>%s%s", left, right, count ? "," : "");
    }
    return system_from_text(3, rules->str);
}

static void nested_left_sides_keep_the_order_of_steps(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(500); round++) {
        Rng rng = rng_new(2, round);
        g_autoptr(System) system = nested_system(&rng);
        g_autofree char *text = random_text(&rng, 2, rng_below(&rng, 40));
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.max_length = word.length + 20;
        request.options.max_steps = 100;
        compare(&request, ORDER_LEFTMOST);
        compare(&request, ORDER_RIGHTMOST);
    }
}

// A binary counter that starts again when it overflows: c carries, f returns, d and e are ends.
static void finds_a_long_cycle(void **state) {
    (void)state;
    g_auto(Word) word = word_of("daaaaaaaaaaace");
    g_autoptr(System) counter = system_from_text(6, "bc>ca,ac>bf,fa>af,fe>ce,dc>df");
    RunRequest request = request_for(counter, &word);
    request.max_length = word.length;
    assert_true(compare(&request, ORDER_LEFTMOST) > 8000);
    compare_around_the_end(request, ORDER_RIGHTMOST);
}

static void long_words_agree_with_the_plain_loop(void **state) {
    (void)state;
    const char *names[] = {"lex:8", "braid:4", "average:9", "ladder:3"};
    for (unsigned round = 0; round < test_rounds(16); round++) {
        Rng rng = rng_new(14, round);
        g_autoptr(System) system = built_in_listed(names[round / 2 % G_N_ELEMENTS(names)]);
        g_autoptr(PlainTable) table = plain_table_new(system);
        g_autofree char *text = random_text(&rng, system_letter_count(system), 300);
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        g_auto(Run) run = {0};
        assert_true(strategy_run(round % 2 ? &STRATEGY_RIGHTMOST : &STRATEGY_LEFTMOST, &request,
                                 &run, NULL, NULL));
        uint64_t steps = (round % 2 ? plain_rightmost : plain_leftmost)(table, &word, UINT64_MAX);
        assert_runs_equal(&run, &(Run){.outcome = OUTCOME_NORMAL, .steps = steps, .end = word});
    }
}

static void a_false_class_is_an_internal_error(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(2, "ab>ba,ba>ab");
    g_auto(Word) word = word_of("abab");
    RunRequest request = request_for(system, &word);
    request.options.identity = CLASS_3_3;
    const Strategy *strategies[] = {&STRATEGY_LEFTMOST, &STRATEGY_RANDOM, &STRATEGY_ADVERSARIAL};
    for (size_t i = 0; i < G_N_ELEMENTS(strategies); i++) {
        g_auto(Run) run = {0};
        g_autoptr(GError) error = NULL;
        assert_false(strategy_run(strategies[i], &request, &run, NULL, &error));
        assert_int_equal(error->code, ERROR_INTERNAL);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_the_oracle),
                                       cmocka_unit_test(nested_left_sides_keep_the_order_of_steps),
                                       cmocka_unit_test(finds_a_long_cycle),
                                       cmocka_unit_test(long_words_agree_with_the_plain_loop),
                                       cmocka_unit_test(a_false_class_is_an_internal_error)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
