// Leftmost and rightmost against the plain loop and against Maude.
#include "engine/run/endmost.h"
#include "engine/class/bounds.h"
#include "engine/run/kernels.h"
#include "strategies/strategy.h"
#include "systems/formats/format.h"
#include "tools/bench/child.h"
#include "tools/bench/pace.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    Order order;
} SIDES[] = {{"leftmost", ORDER_LEFTMOST}, {"rightmost", ORDER_RIGHTMOST}};

static const double WITH_AVX512 = 30, WITH_AVX2 = 8, WITH_PORTABLE = 2.5, WHEN_WATCHED = 1.2;

// The better of Maude's two directions.
static double best_maude_rate(const Bench *bench, const Subject *subject, size_t length) {
    g_auto(Word) word = subject_random_word(subject, length);
    double best = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(SIDES); i++) {
        g_auto(Pace) maude = maude_pace(bench, subject, word_span(&word), SIDES[i].order);
        g_auto(Pace) plain = pace_of_plain_loop(bench, subject, word_span(&word), SIDES[i].order);
        pace_require_same(&maude, &plain, "Maude");
        best = fmax(best, pace_rate(&maude));
    }
    return best;
}

static double target_for(const System *system, Order order) {
    Budget budget = budget_default();
    ClassIdentity identity = bound_find_class(system, &budget, NULL);
    if (!class_has_domino(identity, order == ORDER_RIGHTMOST))
        return identity == CLASS_OTHER ? WHEN_WATCHED : 1;
    if (system_letter_count(system) > VECTOR_LETTERS || !vector_kernel(KERNEL_BEST))
        return WITH_PORTABLE;
    return vector_kernel(KERNEL_AVX512) ? WITH_AVX512 : WITH_AVX2;
}

static void run_system(const Bench *bench, const char *name, size_t length, bool with_maude) {
    g_auto(Subject) subject = subject_new(name);
    g_auto(Word) word = subject_random_word(&subject, length);
    size_t maude_length = length / 4;
    double maude_rate = with_maude ? best_maude_rate(bench, &subject, maude_length) : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(SIDES); i++) {
        g_auto(Pace) ours = pace_of_qrw(bench, &subject, word_span(&word), SIDES[i].name);
        g_auto(Pace) plain = pace_of_plain_loop(bench, &subject, word_span(&word), SIDES[i].order);
        pace_require_same(&ours, &plain, "qrw");
        double target = target_for(subject.system, SIDES[i].order);
        row_print((Row){pace_rate(&ours), pace_rate(&plain), "M steps/s", .at_least = target},
                  "%s %s, p = %zu / plain loop", name, SIDES[i].name, length);
        if (with_maude)
            row_print((Row){pace_rate(&ours), maude_rate, "M steps/s", .at_least = 10},
                      "%s %s, p = %zu / Maude at p = %zu", name, SIDES[i].name, length,
                      maude_length);
        if (target != WITH_AVX512)
            continue;
        g_auto(Pace) avx2 =
            pace_of_kernel(bench, &subject, word_span(&word), SIDES[i].name, "avx2");
        pace_require_same(&avx2, &plain, "qrw with AVX2");
        row_print((Row){pace_rate(&avx2), pace_rate(&plain), "M steps/s", .at_least = WITH_AVX2},
                  "%s %s, p = %zu, avx2 / plain loop", name, SIDES[i].name, length);
    }
}

// Without the program, which would spend longer on reading and writing the word than on its steps.
static Pace pace_in_process(const Bench *bench, const Subject *subject, Span word,
                            const char *name) {
    RunRequest request = {.system = subject->system,
                          .word = word,
                          .options = {.max_steps = UINT64_MAX, .budget = budget_default()}};
    request.options.identity = bound_find_class(subject->system, &request.options.budget, NULL);
    Pace pace = {.seconds = INFINITY};
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        g_auto(Run) run = {0};
        int64_t began = g_get_monotonic_time();
        if (!strategy_run(strategy_find(name, NULL), &request, &run, NULL, NULL))
            bench_die("%s fails on %s", name, subject->name);
        pace.seconds = fmin(pace.seconds, bench_seconds_since(began));
        pace.steps = run.steps;
        word_assign(&pace.end, word_span(&run.end));
    }
    return pace;
}

// Sorts the letters between those that have no rule, so no sweep is longer than `block`.
static void run_short_sweeps(const Bench *bench, size_t block) {
    static const char rules[] = "letters: a b c d\nba -> ab, ca -> ac, cb -> bc";
    const Letter wall = 3;
    g_autoptr(Source) source = source_decode("blocks", rules, strlen(rules), NULL);
    g_auto(Subject) subject = {.name = "blocks", .system = format_read(source, NULL)};
    subject.table = plain_table_new(subject.system);
    g_auto(Word) word =
        subject_random_word(&subject, pace_word_length(bench) * 4000 / (block + 64));
    for (size_t i = 0; i < word.length; i++)
        word.letters[i] = i % block ? word.letters[i] % wall : wall;
    g_auto(Pace) ours = pace_in_process(bench, &subject, word_span(&word), "leftmost");
    g_auto(Pace) plain = pace_of_plain_loop(bench, &subject, word_span(&word), ORDER_LEFTMOST);
    pace_require_same(&ours, &plain, "qrw");
    row_print((Row){pace_rate(&ours), pace_rate(&plain), "M steps/s", .at_least = 1},
              "leftmost in blocks of %zu, p = %zu / plain loop", block, word.length);
}

static void run(const Bench *bench) {
    bool with_maude = child_peer_exists("maude");
    size_t length = pace_word_length(bench);
    for (const char *const *name = PACE_SYSTEMS; *name; name++)
        run_system(bench, *name, length, with_maude);
    // The most letters for a vector kernel, and for a byte a letter.
    run_system(bench, "plactic:4", length, false);
    run_system(bench, "plactic:8", length, false);
    // Class (4,3), which allows a wavefront only to rightmost.
    run_system(bench, "artin:~A2", length, false);
    for (size_t block = 64; block <= 4096; block *= 8)
        run_short_sweeps(bench, block);
}

const Group GROUP_ENDMOST = {"endmost", "leftmost and rightmost on random words", run};
