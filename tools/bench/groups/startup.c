// Small queries against a process that does nothing.
#include "tools/bench/child.h"
#include "tools/bench/pace.h"

// "About the time to start a process": qrw also has its shared libraries to load.
static const double MOST_TIMES_TRUE = 3;

static void run_system(const Bench *bench, const char *name, double idle_seconds) {
    g_auto(Subject) subject = subject_new(name);
    g_auto(Word) word = subject_random_word(&subject, 8);
    g_auto(Pace) ours = pace_of_qrw(bench, &subject, word_span(&word), "leftmost");
    g_auto(Pace) plain = pace_of_plain_loop(bench, &subject, word_span(&word), ORDER_LEFTMOST);
    pace_require_same(&ours, &plain, "qrw");
    row_print((Row){1000 * ours.seconds, 1000 * idle_seconds, "ms", .at_most = MOST_TIMES_TRUE},
              "%s leftmost, p = %zu / true", name, word.length);
}

static void run(const Bench *bench) {
    Bench often = *bench;
    often.repeats *= 20;
    g_auto(Child) idle = child_run(COMMAND("true"), often.repeats);
    for (const char *const *name = PACE_SYSTEMS; *name; name++)
        run_system(&often, *name, idle.seconds);
}

const Group GROUP_STARTUP = {"startup", "small queries", run};
