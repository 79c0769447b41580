// `worst --method dense` on two threads against the plain search.
#include "tools/bench/child.h"
#include "tools/bench/subject.h"

#include <math.h>

static void require_same(const Child *child, PlainWorst plain, const char *name) {
    g_autoptr(json_t) json = child_json(child);
    const json_t *result = json_array_get(json_object_get(json, "results"), 0);
    const char *words = json_string_value(json_object_get(result, "words"));
    if (json_integer_value(json_object_get(result, "steps")) != plain.steps || !words ||
        g_ascii_strtoull(words, NULL, 10) != plain.words)
        bench_die("qrw and the plain search disagree on %s", name);
}

static void run_system(const Bench *bench, const char *name, size_t p) {
    g_auto(Subject) subject = subject_new(name);
    g_autofree char *length = g_strdup_printf("%zu", p);
    g_auto(Child) ours = child_run(COMMAND(bench->program, "worst", subject.path, "-p", length,
                                           "--method", "dense", "--threads", "2", "--json"),
                                   bench->repeats);
    double plain_seconds = INFINITY;
    for (Repeats repeats = {.most = bench->repeats}; repeats_next(&repeats);) {
        int64_t began = g_get_monotonic_time();
        PlainWorst plain = plain_search(subject.table, p, ORDER_ALL);
        plain_seconds = fmin(plain_seconds, bench_seconds_since(began));
        require_same(&ours, plain, name);
    }
    double words = (double)words_of_length(subject.table->letter_count, p), millions = words / 1e6;
    row_print(
        (Row){millions / ours.seconds, millions / plain_seconds, "M words/s", .at_least = 1.5},
        "%s, p = %zu / plain search", name, p);
    row_print((Row){ours.peak_bytes / words, 1, "B a word", .at_most = 2},
              "%s, p = %zu, peak memory / the plain search's table", name, p);
}

static void run(const Bench *bench) {
    run_system(bench, "lex:8", bench->quick ? 7 : 9);
    run_system(bench, "braid:4", bench->quick ? 4 : 6);
    run_system(bench, "average:8", bench->quick ? 7 : 9);
}

const Group GROUP_DENSE = {"dense", "the exact worst case over all orders, on two threads", run};
