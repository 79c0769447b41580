#include "tools/bench/pace.h"

#include "tools/bench/child.h"

#include <inttypes.h>
#include <math.h>

const char *const PACE_SYSTEMS[] = {"lex:8", "braid:4", "average:8", NULL};

size_t pace_word_length(const Bench *bench) {
    return bench->quick ? 2000 : 40000;
}

Pace pace_of_qrw(const Bench *bench, const Subject *subject, Span word, const char *strategy) {
    g_autofree char *argument = subject_word_argument(subject, word);
    g_auto(Child) child = child_run(
        COMMAND(bench->program, "run", subject->path, argument, "--strategy", strategy, "--json"),
        bench->repeats);
    g_autoptr(json_t) json = child_json(&child);
    return (Pace){(uint64_t)json_integer_value(json_object_get(json, "steps")), child.seconds,
                  subject_word_of_json(subject, json_object_get(json, "end"))};
}

Pace pace_of_plain_loop(const Bench *bench, const Subject *subject, Span word, Order order) {
    Pace pace = {.seconds = INFINITY};
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        word_assign(&pace.end, word);
        int64_t began = g_get_monotonic_time();
        pace.steps = order == ORDER_LEFTMOST
                         ? plain_leftmost(subject->table, &pace.end, UINT64_MAX)
                         : plain_rightmost(subject->table, &pace.end, UINT64_MAX);
        pace.seconds = fmin(pace.seconds, bench_seconds_since(began));
    }
    return pace;
}

void pace_clear(Pace *pace) {
    word_clear(&pace->end);
}

double pace_rate(const Pace *pace) {
    return (double)pace->steps / pace->seconds / 1e6;
}

void pace_require_same(const Pace *pace, const Pace *plain, const char *who) {
    if (pace->steps != plain->steps)
        bench_die("%s takes %" PRIu64 " steps and the plain loop %" PRIu64, who, pace->steps,
                  plain->steps);
    if (!span_equal(word_span(&pace->end), word_span(&plain->end)))
        bench_die("%s and the plain loop end on different words", who);
}
