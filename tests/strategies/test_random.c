// The steps that a seed gives on a map, and batches, against one plain step after another.
#include "engine/class/bounds.h"
#include "strategies/batch.h"
#include "tests/support/runs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

enum {
    MOST_WORDS = 12
};

static const char *const FAMILIES[] = {"lex:8",     "braid:4", "average:8", "plactic:4",
                                       "artin:~A2", "lex:64",  "lex:65",    "cycle44"};

// Maps of every class, with and without cycles, on 2 to 65 letters.
static System *some_map(Rng *rng, unsigned round) {
    switch (round % 4) {
    case 0:
        return built_in_listed(FAMILIES[round / 4 % G_N_ELEMENTS(FAMILIES)]);
    case 1:
        return random_system_of_class(rng, 1 + rng_below(rng, 3));
    default:
        return random_system(rng, round % 2 ? KIND_MAP : KIND_IDEMPOTENT);
    }
}

static void draw_word(Rng *rng, const System *system, size_t length, Word *word) {
    word_resize(word, length);
    for (size_t i = 0; i < length; i++)
        word->letters[i] = rng_below(rng, (uint32_t)system_letter_count(system));
}

static uint64_t undo_shift(uint64_t bits, unsigned shift) {
    return bits ^ bits >> shift ^ bits >> shift >> shift;
}

static uint64_t undo_mix64(uint64_t bits) {
    bits = undo_shift(bits, 31) * 0x319642b2d24d8ec3U;
    bits = undo_shift(bits, 27) * 0x96de1b173f119089U;
    return undo_shift(bits, 30);
}

// A seed whose random number `place`, from 0, is 0. A draw rejects that number unless the
// candidates are a power of 2, and with other seeds a rejection is too rare for a test to meet.
static uint64_t seed_with_a_rejection(unsigned place) {
    Rng advanced = {0};
    for (unsigned i = 0; i <= place; i++)
        rng_next(&advanced);
    uint64_t seed = undo_mix64(undo_mix64(-advanced.state)) - 1;
    assert_int_equal(rng_new(seed, 0).state, -advanced.state);
    return seed;
}

static uint64_t some_seed(Rng *rng) {
    return rng_below(rng, 2) ? rng_next(rng) : seed_with_a_rejection(rng_below(rng, 100));
}

// The definition of what a seed gives. Papers quote seeds, so it holds for good.
typedef struct {
    const System *system;
    Rng rng;
    Word word;
    GArray *candidates;
    uint64_t steps, interrupt_at;
} PlainRun;

static bool find_rule(const PlainRun *run, uint32_t position, RuleId *rule) {
    const PairTable *table = run->system->table;
    const Letter *pair = run->word.letters + position;
    *rule = table->first_rule[pair_index(table, pair[0], pair[1])];
    return *rule != NO_RULE;
}

static void offer(PlainRun *run, uint32_t position) {
    RuleId rule;
    if ((size_t)position + 1 >= run->word.length || !find_rule(run, position, &rule))
        return;
    for (unsigned i = 0; i < run->candidates->len; i++)
        if (g_array_index(run->candidates, uint32_t, i) == position)
            return;
    g_array_append_val(run->candidates, position);
}

static PlainRun plain_run_new(const RunRequest *request) {
    PlainRun run = {.system = request->system,
                    .rng = rng_new(request->seed, 0),
                    .candidates = g_array_new(FALSE, FALSE, sizeof(uint32_t))};
    word_assign(&run.word, request->word);
    for (uint32_t position = 0; position < run.word.length; position++)
        offer(&run, position);
    return run;
}

static void plain_run_clear(PlainRun *run) {
    word_clear(&run->word);
    g_array_unref(run->candidates);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlainRun, plain_run_clear)

static bool plain_step(PlainRun *run, Step *step) {
    while (run->candidates->len) {
        unsigned index = rng_below(&run->rng, run->candidates->len);
        step->position = g_array_index(run->candidates, uint32_t, index);
        g_array_remove_index_fast(run->candidates, index);
        if (!find_rule(run, step->position, &step->rule))
            continue;
        system_apply(run->system, &run->word, *step);
        for (uint32_t near = MAX(step->position, 1) - 1; near <= step->position + 1; near++)
            offer(run, near);
        run->steps++;
        return true;
    }
    return false;
}

static void plain_advance(PlainRun *run, uint64_t limit) {
    Step step;
    while (limit && plain_step(run, &step))
        limit--;
}

static bool follow(void *context, Span word, Step step) {
    PlainRun *plain = context;
    Step expected;
    assert_true(span_equal(word, word_span(&plain->word)));
    assert_true(plain_step(plain, &expected));
    assert_memory_equal(&step, &expected, sizeof step);
    return plain->steps != plain->interrupt_at;
}

// Half of the runs have an observer, which checks the trace and may interrupt it.
static void assert_run_is_plain(Rng *rng, RunRequest request) {
    g_auto(PlainRun) plain = plain_run_new(&request);
    request.options.max_steps = rng_below(rng, 3000);
    if (rng_below(rng, 2)) {
        request.options.observe = follow;
        request.options.context = &plain;
        plain.interrupt_at = rng_below(rng, 3000);
    }
    g_auto(Run) run = {0};
    assert_true(strategy_run(&STRATEGY_RANDOM, &request, &run, NULL, NULL));
    if (!plain.steps || plain.steps != plain.interrupt_at)
        plain_advance(&plain, request.options.max_steps - plain.steps);
    assert_int_equal(run.steps, plain.steps);
    assert_true(span_equal(word_span(&run.end), word_span(&plain.word)));
    assert_int_equal(run.outcome, plain_step(&plain, &(Step){0}) ? OUTCOME_LIMIT : OUTCOME_NORMAL);
}

// A budget pauses a walk after any number of steps, and an interrupt ends it at such a pause.
static void assert_pauses_change_nothing(Rng *rng, const RunRequest *request) {
    g_auto(PlainRun) plain = plain_run_new(request);
    g_autoptr(Walk) walk = STRATEGY_RANDOM.open(request, NULL, NULL);
    g_auto(Word) word = {0};
    for (unsigned pause = 0; pause < 40 && !walk->ended; pause++) {
        uint64_t before = plain.steps, limit = rng_below(rng, 50);
        plain_advance(&plain, limit);
        uint64_t steps = limit == 1 ? walk->ops->step(walk, &(Step){0}) : walk_advance(walk, limit);
        assert_int_equal(steps, plain.steps - before);
        assert_int_equal(walk->ended, steps < limit);
        walk->ops->read(walk, &word);
        assert_true(span_equal(word_span(&word), word_span(&plain.word)));
    }
}

static void a_seed_gives_the_plain_steps(void **state) {
    (void)state;
    g_auto(Word) word = {0};
    for (unsigned round = 0; round < test_rounds(160); round++) {
        Rng rng = rng_new(31, round);
        g_autoptr(System) system = some_map(&rng, round);
        for (unsigned i = 0; i < 6; i++) {
            draw_word(&rng, system, rng_below(&rng, i % 2 ? 600 : 30), &word);
            RunRequest request = request_for(system, &word);
            request.seed = some_seed(&rng);
            assert_run_is_plain(&rng, request);
            assert_pauses_change_nothing(&rng, &request);
        }
    }
}

// Returns whether the batch ended the run.
static bool check_batched(const Strategy *strategy, RunRequest request, BatchRun batched) {
    if (!batched.ended)
        return false;
    request.options.identity = CLASS_OTHER; // so that no step is made by a wavefront
    request.options.budget.kernel = KERNEL_BEST;
    g_auto(Run) run = {0};
    assert_true(strategy_run(strategy, &request, &run, NULL, NULL));
    assert_int_equal(run.outcome, batched.normal ? OUTCOME_NORMAL : OUTCOME_STOPPED);
    assert_int_equal(run.steps, batched.steps);
    return true;
}

static void batches_give_what_single_runs_give(void **state) {
    (void)state;
    const Strategy *const strategies[] = {&STRATEGY_LEFTMOST, &STRATEGY_DELTA, &STRATEGY_RANDOM,
                                          &STRATEGY_RIGHTMOST, &STRATEGY_DELTA_MIRROR};
    unsigned ended[G_N_ELEMENTS(strategies)] = {0}, rounds = test_rounds(240);
    Word words[MOST_WORDS] = {0};
    for (unsigned round = 0; round < rounds; round++) {
        Rng rng = rng_new(32, round);
        g_autoptr(System) system = some_map(&rng, round);
        RunOptions options = {.budget = test_budget(1)};
        size_t p = round % 41 ? rng_below(&rng, 100) : BATCH_MOST_LETTERS + round % 2;
        options.max_steps = round % 3 ? UINT64_MAX : rng_below(&rng, (uint32_t)(p * p / 3 + 2));
        options.identity = bound_find_class(system, &options.budget, NULL);
        options.budget.kernel = rng_below(&rng, KERNEL_AVX512 + 1); // portable if it is lacking
        RunRequest requests[MOST_WORDS];
        size_t count = rng_below(&rng, MOST_WORDS + 1);
        for (size_t k = 0; k < count; k++) {
            draw_word(&rng, system, p, &words[k]);
            requests[k] = request_for(system, &words[k]);
            requests[k].seed = some_seed(&rng);
            requests[k].options = options;
        }
        g_autofree BatchRun *runs =
            batch_run(strategies, G_N_ELEMENTS(strategies), requests, count);
        for (size_t i = 0; i < G_N_ELEMENTS(strategies); i++)
            for (size_t k = 0; k < count; k++)
                ended[i] += check_batched(strategies[i], requests[k], runs[i * count + k]);
    }
    for (size_t k = 0; k < MOST_WORDS; k++)
        word_clear(&words[k]);
    for (size_t i = 0; i < G_N_ELEMENTS(strategies); i++)
        assert_true(ended[i] > rounds);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_seed_gives_the_plain_steps),
                                       cmocka_unit_test(batches_give_what_single_runs_give)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
