// Small queries against a process that does nothing.
#include "tools/bench/child.h"
#include "tools/bench/pace.h"

#include <qrw/qrw.h>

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

// A call of the library should cost little more than its steps.
static void run_from_c(const Bench *bench) {
    const double most_microseconds = 5;
    const unsigned calls = bench->quick ? 1000 : 200000;
    QrwSystem *system = qrw_system_load("lex:3", NULL, NULL);
    int64_t start = g_get_monotonic_time();
    for (unsigned i = 0; i < calls; i++) {
        QrwRun *run = qrw_run(system, (const QrwLetter[]){2, 1, 0}, 3, "leftmost", NULL, NULL);
        if (!run || qrw_run_steps(run) != 3)
            bench_die("a3 a2 a1 does not take three steps");
        qrw_run_free(run);
    }
    row_print(
        (Row){1e6 * bench_seconds_since(start) / calls, most_microseconds, "us", .at_most = 1},
        "qrw_run on three letters / the most that it should take");
    qrw_system_free(system);
}

static void run(const Bench *bench) {
    run_from_c(bench);
    Bench often = *bench;
    often.repeats *= 20;
    g_auto(Child) idle = child_run(COMMAND("true"), often.repeats);
    for (const char *const *name = PACE_SYSTEMS; *name; name++)
        run_system(&often, *name, idle.seconds);
}

const Group GROUP_STARTUP = {"startup", "small queries", run};
