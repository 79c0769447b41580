// Each kernel of the wavefront against the plain loop: alone, and in the whole process of
// `normalize`, which may sweep letter by letter where it expects that to be faster.
#include "engine/run/wavefront.h"
#include "engine/core/neutral.h"
#include "tools/bench/child.h"
#include "tools/bench/pace.h"

#include <math.h>

typedef struct {
    const char *kernel; // NULL ends a list
    double at_least;
} Target;

// The plain loop moves neutral letters to the end, where `normalize` drops them.
static void require_same(const Subject *subject, const Child *child, Span plain) {
    Letter neutral = neutral_find(subject->system);
    while (plain.length && plain.letters[plain.length - 1] == neutral)
        plain.length--;
    g_autoptr(json_t) json = child_json(child);
    g_auto(Word) ours = subject_word_of_json(subject, json_object_get(json, "normal_form"));
    if (!span_equal(word_span(&ours), plain))
        bench_die("normalize and the plain loop end on different words of %s", subject->name);
}

static double time_normalize(const Bench *bench, const Subject *subject, Span word, Span plain,
                             const char *kernel) {
    g_autofree char *argument = subject_word_argument(subject, word);
    g_auto(Child) child = child_run(
        COMMAND(bench->program, "normalize", subject->path, argument, "--kernel", kernel, "--json"),
        bench->repeats);
    require_same(subject, &child, plain);
    return child.seconds;
}

// Unlike `normalize`, a run also counts its steps, and chooses its own kernel.
static void time_run(const Bench *bench, const Subject *subject, Span word, const Pace *plain) {
    g_autofree char *argument = subject_word_argument(subject, word);
    g_auto(Child) child = child_run(
        COMMAND(bench->program, "run", subject->path, argument, "--strategy", "delta", "--json"),
        bench->repeats);
    g_autoptr(json_t) json = child_json(&child);
    g_auto(Word) end = subject_word_of_json(subject, json_object_get(json, "end"));
    if (!span_equal(word_span(&end), word_span(&plain->end)))
        bench_die("delta and the plain loop end on different words of %s", subject->name);
    row_print(row_of_letters(word.length, child.seconds, plain->seconds, 2),
              "%s, p = %zu, run --strategy delta / plain loop", subject->name, word.length);
}

static double time_alone(const Bench *bench, const Subject *subject, Span word, Span plain,
                         const Budget *budget) {
    double seconds = INFINITY;
    g_auto(Word) ours = {0};
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        word_assign(&ours, word);
        int64_t began = g_get_monotonic_time();
        wavefront_apply(subject->system->table, false, &ours, 0, NULL, budget);
        seconds = fmin(seconds, bench_seconds_since(began));
        if (!span_equal(word_span(&ours), plain))
            bench_die("delta_p and the plain loop end on different words of %s", subject->name);
    }
    return seconds;
}

static void run_system(const Bench *bench, const char *name, size_t length, const Target *targets) {
    g_auto(Subject) subject = subject_new(name);
    g_auto(Word) word = subject_random_word(&subject, bench->quick ? length / 10 : length);
    Span start = word_span(&word);
    g_auto(Pace) plain = pace_of_plain_loop(bench, &subject, start, ORDER_LEFTMOST);
    for (const Target *target = targets; target->kernel; target++) {
        Budget budget = budget_default();
        if (!wavefront_kernel_find(target->kernel, &budget, NULL)) {
            g_print("This processor lacks %s, so its rows are skipped.\n", target->kernel);
            continue;
        }
        double alone = time_alone(bench, &subject, start, word_span(&plain.end), &budget);
        row_print(row_of_letters(word.length, alone, plain.seconds, target->at_least),
                  "%s, p = %zu, %s delta_p / plain loop", name, word.length, target->kernel);
        double whole =
            time_normalize(bench, &subject, start, word_span(&plain.end), target->kernel);
        row_print(row_of_letters(word.length, whole, plain.seconds, target->at_least),
                  "%s, p = %zu, %s normalize / plain loop", name, word.length, target->kernel);
    }
    time_run(bench, &subject, start, &plain);
}

static void run(const Bench *bench) {
    run_system(bench, "plactic:4", 80000,
               (const Target[]){{"avx512", 20}, {"avx2", 4}, {"portable", 2}, {0}});
    // Past 16 letters there is only the portable kernel.
    const Target larger[] = {{"portable", 2}, {0}};
    run_system(bench, "plactic:6", 40000, larger);
    run_system(bench, "plactic:8", 40000, larger);
}

const Group GROUP_WAVEFRONT = {"wavefront", "normal forms of random words by delta_p", run};
