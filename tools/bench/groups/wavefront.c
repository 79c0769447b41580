// `normalize` with each kernel of the wavefront against the plain loop.
#include "engine/sweep/wavefront.h"
#include "engine/core/neutral.h"
#include "tools/bench/child.h"
#include "tools/bench/pace.h"
#include "tools/bench/row.h"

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

static void run_system(const Bench *bench, const char *name, size_t length, const Target *targets) {
    g_auto(Subject) subject = subject_new(name);
    g_auto(Word) word = subject_random_word(&subject, bench->quick ? length / 10 : length);
    g_autofree char *argument = subject_word_argument(&subject, word_span(&word));
    g_auto(Pace) plain = pace_of_plain_loop(bench, &subject, word_span(&word), ORDER_LEFTMOST);
    for (const Target *target = targets; target->kernel; target++) {
        if (!wavefront_kernel_find(target->kernel, &(Budget){0}, NULL)) {
            g_print("This processor lacks %s, so its row is skipped.\n", target->kernel);
            continue;
        }
        g_auto(Child) ours = child_run(COMMAND(bench->program, "normalize", subject.path, argument,
                                               "--kernel", target->kernel, "--json"),
                                       bench->repeats);
        require_same(&subject, &ours, word_span(&plain.end));
        row_print(row_of_letters(word.length, ours.seconds, plain.seconds, target->at_least),
                  "%s, p = %zu, %s / plain loop", name, word.length, target->kernel);
    }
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
