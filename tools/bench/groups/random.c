// The random strategy against the plain loop, and its cost a step as words get longer.
#include "tools/bench/pace.h"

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
    row_print((Row){rates.ours, rates.plain, "M steps/s", .at_least = 0.1},
              "%s random, p = %zu / plain loop", name, longest);
}

static void run(const Bench *bench) {
    for (const char *const *name = PACE_SYSTEMS; *name; name++)
        run_system(bench, *name);
}

const Group GROUP_RANDOM = {"random", "the random strategy on random words", run};
