// The random strategy against the plain loop, and its cost a step as words get longer; and
// `compare` against its runs made one at a time.
#include "engine/class/bounds.h"
#include "tools/bench/pace.h"
#include "tools/experiments/compare/compare.h"

#include <math.h>

enum {
    COMPARED_LETTERS = 200
};

static const Strategy *const COMPARED[] = {&STRATEGY_LEFTMOST, &STRATEGY_RIGHTMOST,
                                           &STRATEGY_RANDOM, &STRATEGY_DELTA,
                                           &STRATEGY_DELTA_MIRROR};

typedef struct {
    double ours, plain;
} Rates;

// The two take different steps, but the systems are confluent.
static Rates measure(const Bench *bench, const Subject *subject, size_t length) {
    g_auto(Word) word = subject_random_word(subject, length);
    g_auto(Pace) ours = pace_of_qrw(bench, subject, word_span(&word), "random");
    g_auto(Pace) plain = pace_of_plain_loop(bench, subject, word_span(&word), ORDER_LEFTMOST);
    if (!span_equal(word_span(&ours.end), word_span(&plain.end)))
        bench_die("random and the plain loop end on different words of %s", subject->name);
    return (Rates){pace_rate(&ours), pace_rate(&plain)};
}

// Dies unless the runs give those rows.
static void run_one_at_a_time(const CompareRequest *request, const CompareRow *rows) {
    uint64_t steps[G_N_ELEMENTS(COMPARED)] = {0}, normal[G_N_ELEMENTS(COMPARED)] = {0};
    g_auto(Word) word = {0};
    for (size_t sample = 0; sample < request->samples; sample++) {
        RunRequest one = trials_draw(request, sample, &word);
        for (size_t i = 0; i < G_N_ELEMENTS(COMPARED); i++) {
            g_auto(Run) run = {0};
            if (!strategy_run(COMPARED[i], &one, &run, NULL, NULL))
                bench_die("a run of %s failed", COMPARED[i]->name);
            normal[i] += run.outcome == OUTCOME_NORMAL;
            steps[i] += run.outcome == OUTCOME_NORMAL ? run.steps : 0;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(COMPARED); i++)
        if (normal[i] != compare_row_normal(&rows[i]) ||
            (normal[i] && rows[i].steps.mean != (double)steps[i] / (double)normal[i]))
            bench_die("compare and single runs of %s differ", COMPARED[i]->name);
}

static void run_compare(const Bench *bench, const Subject *subject) {
    Budget budget = budget_default();
    budget.threads = 1;
    CompareRequest request = {.system = subject->system,
                              .identity = bound_find_class(subject->system, &budget, NULL),
                              .strategies = COMPARED,
                              .strategy_count = G_N_ELEMENTS(COMPARED),
                              .p = COMPARED_LETTERS,
                              .samples = bench->quick ? 100 : 1000,
                              .max_steps = UINT64_MAX,
                              .budget = budget};
    double ours = INFINITY, single = INFINITY, words = (double)request.samples;
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        CompareRow rows[G_N_ELEMENTS(COMPARED)];
        int64_t began = g_get_monotonic_time();
        if (!compare_strategies(&request, rows, NULL))
            bench_die("compare failed on %s", subject->name);
        ours = fmin(ours, bench_seconds_since(began));
        began = g_get_monotonic_time();
        run_one_at_a_time(&request, rows);
        single = fmin(single, bench_seconds_since(began));
    }
    row_print((Row){words / ours, words / single, "words/s", .at_least = 1.5},
              "%s compare, p = %zu / one run at a time", subject->name, request.p);
}

static void run_system(const Bench *bench, const char *name) {
    g_auto(Subject) subject = subject_new(name);
    size_t longest = pace_word_length(bench), shortest = longest / 4;
    Rates first = measure(bench, &subject, shortest), rates = first;
    // A cost that grew like p would double from row to row; the target leaves room for the caches.
    for (size_t p = 2 * shortest; p <= longest; p *= 2) {
        rates = measure(bench, &subject, p);
        row_print((Row){1000 / rates.ours, 1000 / first.ours, "ns a step", .at_most = 1.25},
                  "%s random, p = %zu / the same at p = %zu", name, p, shortest);
    }
    row_print((Row){rates.ours, rates.plain, "M steps/s", .at_least = 0.45},
              "%s random, p = %zu / plain loop", name, longest);
    run_compare(bench, &subject);
}

static void run(const Bench *bench) {
    for (const char *const *name = PACE_SYSTEMS; *name; name++)
        run_system(bench, *name);
}

const Group GROUP_RANDOM = {"random", "the random strategy and compare, on random words", run};
