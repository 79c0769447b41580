#include "tools/bench/pace.h"

#include "tools/bench/child.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *const PACE_SYSTEMS[] = {"lex:8", "braid:4", "average:8", NULL};

size_t pace_word_length(const Bench *bench) {
    return bench->quick ? 2000 : 40000;
}

Pace pace_of_qrw(const Bench *bench, const Subject *subject, Span word, const char *strategy) {
    return pace_of_kernel(bench, subject, word, strategy, NULL);
}

Pace pace_of_kernel(const Bench *bench, const Subject *subject, Span word, const char *strategy,
                    const char *kernel) {
    g_autofree char *argument = subject_word_argument(subject, word);
    g_auto(Child) child =
        child_run(COMMAND(bench->program, "run", subject->path, argument, "--strategy", strategy,
                          "--json", kernel ? "--kernel" : NULL, kernel),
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

Pace pace_of_plain_automaton(const Bench *bench, const Subject *subject, Span word) {
    g_auto(PlainAutomaton) automaton = plain_automaton_new(subject->system);
    Pace pace = {.seconds = INFINITY};
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        word_assign(&pace.end, word);
        int64_t began = g_get_monotonic_time();
        pace.steps = plain_automaton_leftmost(&automaton, &pace.end);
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

static void append_term(GString *out, Span word, Order order, const char *innermost) {
    for (size_t i = 0; i < word.length; i++)
        g_string_append_printf(out, "x%u(",
                               word.letters[order == ORDER_RIGHTMOST ? i : word.length - 1 - i]);
    g_string_append(out, innermost);
    for (size_t i = 0; i < word.length; i++)
        g_string_append_c(out, ')');
}

static char *write_program(const System *system, Span word, Order order) {
    g_autoptr(GString) out = g_string_new("fmod R is\nsort W .\nop nil : -> W .\nvar V : W .\n");
    for (size_t letter = 0; letter < system_letter_count(system); letter++)
        g_string_append_printf(out, "op x%zu : W -> W .\n", letter);
    for (RuleId rule = 0; rule < system->rules->count; rule++) {
        g_string_append(out, "eq ");
        append_term(out, rules_left(system->rules, rule), order, "V");
        g_string_append(out, " = ");
        append_term(out, rules_right(system->rules, rule), order, "V");
        g_string_append(out, " .\n");
    }
    g_string_append(out, "endfm\nset show command off .\nreduce ");
    append_term(out, word, order, "nil");
    g_string_append(out, " .\nquit\n");
    return scratch_write("program.maude", out->str);
}

static const char *text_after(const char *text, const char *marker) {
    const char *found = strstr(text, marker);
    if (!found)
        bench_die("Maude's output lacks '%s'", marker);
    return found + strlen(marker);
}

static Word read_result(const char *output, Order order) {
    Word word = {0};
    for (const char *at = text_after(output, "result W:"); (at = strchr(at, 'x'));)
        word_push(&word, (Letter)g_ascii_strtoull(++at, NULL, 10));
    if (order == ORDER_LEFTMOST)
        word_reverse(&word);
    return word;
}

Pace maude_pace(const Bench *bench, const Subject *subject, Span word, Order order) {
    g_autofree char *path = write_program(subject->system, word, order);
    Pace pace = {.seconds = INFINITY};
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        g_auto(Child) child = child_run(COMMAND("maude", "-no-banner", "-no-wrap", path), 1);
        double milliseconds = g_ascii_strtod(text_after(child.output, "cpu ("), NULL);
        pace.seconds = fmin(pace.seconds, fmax(milliseconds, 1) / 1000);
        pace.steps = g_ascii_strtoull(text_after(child.output, "rewrites:"), NULL, 10);
        word_clear(&pace.end);
        pace.end = read_result(child.output, order);
    }
    return pace;
}
