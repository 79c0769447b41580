#include "engine/class/bounds.h"
#include "engine/facts/facts.h"
#include "engine/run/endmost.h"
#include "engine/run/sweep_batch.h"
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

// Long runs reach the shortcuts, which the tape walk does not have.
static void long_general_runs_agree_with_the_tape_walk(void **state) {
    (void)state;
    const char *sorting[] = {"ba>ab,cab>abc,caa>aca,cbb>bcb,ccccc>cccc", "ba>ab,ca>ac,cb>bc,abc>",
                             "baa>aab,bab>abb,ca>acc,cb>bc,ccc>c",
                             "ba>ab,cbbba>abbbc,ca>ac,bbc>bccb",
                             "bc>ca,ac>bf,fa>af,fe>ce,dc>df,eee>e"};
    for (unsigned round = 0; round < test_rounds(400); round++) {
        Rng rng = rng_new(3, round);
        size_t listed = round / 2 % 8;
        g_autoptr(System) system = listed < G_N_ELEMENTS(sorting)
                                       ? system_from_text(6, sorting[listed])
                                   : listed == 5 ? nested_system(&rng)
                                                 : random_system(&rng, KIND_GENERAL + listed % 2);
        g_autofree char *text =
            listed == 4
                ? g_strdup_printf("d%.*sce", (int)rng_below(&rng, 12), "aaaaaaaaaaaa")
                : random_text(&rng, MIN(system_letter_count(system), 3), rng_below(&rng, 400));
        g_auto(Word) word = word_of(text);
        RunRequest request = request_for(system, &word);
        request.max_length = word.length + 1 + rng_below(&rng, 2) * rng_below(&rng, 3000);
        request.options.max_steps = rng_below(&rng, 20000);
        Walk header = walk_for_request(NULL, &request);
        g_autoptr(Walk) fast = endmost_walk_new(header, request.word, round % 2);
        g_autoptr(Walk) slow = tape_walk_new(header, request.word, round % 2);
        g_auto(Run) run = {0};
        g_auto(Run) expected = {0};
        assert_true(run_walk(fast, &request.options, &run, NULL));
        assert_true(run_walk(slow, &request.options, &expected, NULL));
        assert_runs_equal(&run, &expected);
        if (system_scans(system))
            assert_int_equal(fast->letters_written, slow->letters_written);
    }
}

static Word random_word(Rng *rng, const System *system, size_t length) {
    Word word = {0};
    while (word.length < length)
        word_push(&word, rng_below(rng, (uint32_t)system_letter_count(system)));
    return word;
}

// By the plain loop or, past its letters, by the tape walk.
static uint64_t step_by_step(const System *system, Word *word, bool rightmost, uint64_t limit) {
    g_autoptr(PlainTable) table = plain_table_new(system);
    if (table)
        return (rightmost ? plain_rightmost : plain_leftmost)(table, word, limit);
    g_autoptr(Walk) walk = tape_walk_new((Walk){.system = system}, word_span(word), rightmost);
    uint64_t steps = walk_advance(walk, limit);
    walk->ops->read(walk, word);
    return steps;
}

typedef struct {
    atomic_bool raised;
    uint64_t after;
} Interrupt;

static void interrupt_when_due(void *context, const char *task, uint64_t done, uint64_t total) {
    (void)task, (void)total;
    Interrupt *interrupt = context;
    interrupt->raised = done >= interrupt->after;
}

// To the end, to a limit, and to an interrupt.
static void compare_leaping_runs(Rng *rng, const RunRequest *whole, bool rightmost) {
    uint64_t total = 0;
    for (unsigned ending = 0; ending < 3; ending++) {
        RunRequest request = *whole;
        Interrupt interrupt = {.after = rng_below(rng, (uint32_t)total / 2 + 1)};
        if (ending == 1)
            request.options.max_steps = rng_below(rng, (uint32_t)total + 1);
        if (ending == 2) {
            request.options.budget.interrupted = &interrupt.raised;
            request.options.budget.progress = interrupt_when_due;
            request.options.budget.progress_context = &interrupt;
        }
        g_auto(Run) run = {0};
        assert_true(strategy_run(rightmost ? &STRATEGY_RIGHTMOST : &STRATEGY_LEFTMOST, &request,
                                 &run, NULL, NULL));
        total = MAX(total, run.steps);
        g_auto(Run) expected = {0};
        word_assign(&expected.end, request.word);
        expected.steps = step_by_step(request.system, &expected.end, rightmost,
                                      interrupt.raised ? run.steps : request.options.max_steps);
        if (expected.steps < total) {
            expected.outcome = OUTCOME_LIMIT;
            expected.stop = interrupt.raised ? STOP_INTERRUPT : STOP_STEPS;
        }
        assert_runs_equal(&run, &expected);
    }
}

// Whichever kind of batch the costs would choose, both must be right.
static void compare_one_batch(Rng *rng, const RunRequest *request, bool rightmost) {
    size_t length = request->word.length, reached = length - 1 - rng_below(rng, 300);
    g_auto(Word) word = {0};
    word_assign(&word, request->word);
    Word normal = {word.letters + (rightmost ? length - reached : 0), reached, reached};
    step_by_step(request->system, &normal, rightmost, UINT64_MAX);
    g_autofree uint16_t *letters = g_new(uint16_t, length);
    for (size_t i = 0; i < length; i++)
        letters[i] = (uint16_t)word.letters[rightmost ? length - 1 - i : i];
    SweepBatcher batcher = {.table = request->system->table,
                            .reversed = rightmost,
                            .kernel = request->options.budget.kernel};
    size_t longest_stretch = rng_below(rng, 4) * 100;
    BatchPlan plan = {length - reached, rng_below(rng, (uint32_t)longest_stretch + 1)};
    assert_int_equal(sweep_batcher_run(&batcher, letters, &reached, plan),
                     step_by_step(request->system, &word, rightmost, UINT64_MAX));
    assert_int_equal(reached, length);
    for (size_t i = 0; i < length; i++)
        assert_int_equal(letters[i], word.letters[rightmost ? length - 1 - i : i]);
    sweep_batcher_clear(&batcher);
}

static void compare_every_kernel(Rng *rng, const System *system, ClassIdentity identity) {
    const char *const kernels[] = {NULL, "portable", "avx2", "avx512"};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(kernels); i++) {
        bool rightmost = i % 2;
        g_auto(Word) word = random_word(rng, system, 400 + rng_below(rng, 1000));
        RunRequest request = request_for(system, &word);
        request.options.identity = identity;
        if (!class_has_domino(identity, rightmost) ||
            (kernels[i / 2] &&
             !wavefront_kernel_find(kernels[i / 2], &request.options.budget, NULL)))
            continue;
        compare_one_batch(rng, &request, rightmost);
        compare_leaping_runs(rng, &request, rightmost);
        request.word.length = rng_below(rng, 100);
        compare_leaping_runs(rng, &request, rightmost);
        if (system_letter_count(system) <= 'z' - 'a') { // so that the oracle can spell its words
            g_auto(Run) traced =
                checked_run(rightmost ? &STRATEGY_RIGHTMOST : &STRATEGY_LEFTMOST, &request,
                            rightmost ? ORDER_RIGHTMOST : ORDER_LEFTMOST, NULL);
        }
    }
}

static void batches_of_sweeps_agree_with_single_steps(void **state) {
    (void)state;
    const char *names[] = {"lex:8", "plactic:4", "braid:4", "artin:~A2", "plactic:6", "lex:257"};
    const ClassIdentity classes[] = {CLASS_3_3, CLASS_4_3, CLASS_3_4};
    for (unsigned round = 0; round < test_rounds(15); round++) {
        Rng rng = rng_new(4, round);
        size_t which = round % 15;
        g_autoptr(System) system = which < G_N_ELEMENTS(names)
                                       ? built_in_listed(names[which])
                                       : random_system_of_class(&rng, classes[which % 3]);
        Budget budget = test_budget(1);
        compare_every_kernel(&rng, system, bound_find_class(system, &budget, NULL));
    }
}

// The class is that of the whole system, listed, but a run may lack its neutral letter or its list.
static void an_inherited_class_keeps_the_steps(void **state) {
    (void)state;
    const char *names[] = {"lex:8", "braid:4", "braid:5", "artin:~A2", "absorbing:3"};
    const Budget budget = test_budget(1);
    for (unsigned round = 0; round < test_rounds(40); round++) {
        Rng rng = rng_new(6, round);
        bool rightmost = round & 1, erased = round & 2, listed = round & 4;
        g_autoptr(System) whole = built_in(names[round / 8 % G_N_ELEMENTS(names)]);
        g_autoptr(Facts) of_whole = facts_new(whole);
        Facts *facts = erased ? facts_erased(of_whole, &budget, NULL) : of_whole;
        const System *system = facts_system_for(facts, listed ? SIZE_MAX : 0, &budget);
        g_auto(Word) word = random_word(&rng, system, 100);
        RunRequest request = request_for(system, &word);
        request.options.identity = facts_class(facts, &budget, NULL);
        request.options.budget.kernel = KERNEL_PORTABLE;
        assert_int_not_equal(request.options.identity, CLASS_OTHER);
        compare_leaping_runs(&rng, &request, rightmost);
    }
}

static uint64_t longest_leap(const char *name, const Strategy *strategy) {
    Rng rng = rng_new(5, 0);
    g_autoptr(System) system = built_in_listed(name);
    g_auto(Word) word = random_word(&rng, system, 5000);
    RunRequest request = request_for(system, &word);
    request.options.identity = bound_find_class(system, &request.options.budget, NULL);
    g_autoptr(Walk) walk = strategy->open(&request, &(Prediction){0}, NULL);
    uint64_t longest = 0;
    for (uint64_t steps; (steps = walk->ops->leap(walk, UINT64_MAX));)
        longest = MAX(longest, steps);
    return longest;
}

static void long_sweeps_are_batched_only_under_a_domino_rule(void **state) {
    (void)state;
    assert_true(longest_leap("lex:8", &STRATEGY_LEFTMOST) > 100000);
    assert_true(longest_leap("lex:20", &STRATEGY_RIGHTMOST) > 100000);
    assert_int_equal(longest_leap("ladder:4", &STRATEGY_LEFTMOST), 0);
    assert_int_equal(longest_leap("average:8", &STRATEGY_RIGHTMOST), 0);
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
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_the_oracle),
        cmocka_unit_test(nested_left_sides_keep_the_order_of_steps),
        cmocka_unit_test(finds_a_long_cycle),
        cmocka_unit_test(long_words_agree_with_the_plain_loop),
        cmocka_unit_test(long_general_runs_agree_with_the_tape_walk),
        cmocka_unit_test(batches_of_sweeps_agree_with_single_steps),
        cmocka_unit_test(an_inherited_class_keeps_the_steps),
        cmocka_unit_test(long_sweeps_are_batched_only_under_a_domino_rule),
        cmocka_unit_test(a_false_class_is_an_internal_error)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
