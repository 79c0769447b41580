// Leftmost and rightmost against the plain loop and against Maude.
#include "tools/bench/child.h"
#include "tools/bench/pace.h"

#include <math.h>

static const struct {
    const char *name;
    Order order;
} SIDES[] = {{"leftmost", ORDER_LEFTMOST}, {"rightmost", ORDER_RIGHTMOST}};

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

static void run_system(const Bench *bench, const char *name, bool with_maude) {
    g_auto(Subject) subject = subject_new(name);
    g_auto(Word) word = subject_random_word(&subject, pace_word_length(bench));
    size_t maude_length = word.length / 4;
    double maude_rate = with_maude ? best_maude_rate(bench, &subject, maude_length) : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(SIDES); i++) {
        g_auto(Pace) ours = pace_of_qrw(bench, &subject, word_span(&word), SIDES[i].name);
        g_auto(Pace) plain = pace_of_plain_loop(bench, &subject, word_span(&word), SIDES[i].order);
        pace_require_same(&ours, &plain, "qrw");
        row_print((Row){pace_rate(&ours), pace_rate(&plain), "M steps/s", .at_least = 1},
                  "%s %s, p = %zu / plain loop", name, SIDES[i].name, word.length);
        if (with_maude)
            row_print((Row){pace_rate(&ours), maude_rate, "M steps/s", .at_least = 10},
                      "%s %s, p = %zu / Maude at p = %zu", name, SIDES[i].name, word.length,
                      maude_length);
    }
}

static void run(const Bench *bench) {
    bool with_maude = child_peer_exists("maude");
    for (const char *const *name = PACE_SYSTEMS; *name; name++)
        run_system(bench, *name, with_maude);
}

const Group GROUP_ENDMOST = {"endmost", "leftmost and rightmost on random words", run};
