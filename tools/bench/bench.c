#include "tools/bench/bench.h"

#include <glib/gstdio.h>
#include <stdlib.h>

static const double ENOUGH_SECONDS = 0.5;

void bench_die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_printerr("qrw-bench: %s\n", message);
    g_free(message);
    exit(EXIT_FAILURE);
}

double bench_seconds_since(int64_t start) {
    return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

bool repeats_next(Repeats *repeats) {
    if (!repeats->done)
        repeats->began = g_get_monotonic_time();
    return repeats->done++ < repeats->most && bench_seconds_since(repeats->began) < ENOUGH_SECONDS;
}

static char *folder;

static void remove_folder(void) {
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_remove(path);
    }
    g_rmdir(folder);
    g_free(folder);
}

char *scratch_path(const char *name) {
    if (!folder) {
        g_autoptr(GError) error = NULL;
        folder = g_dir_make_tmp("qrw-bench-XXXXXX", &error);
        if (!folder)
            bench_die("%s", error->message);
        atexit(remove_folder);
    }
    return g_build_filename(folder, name, NULL);
}

char *scratch_write(const char *name, const char *text) {
    g_autoptr(GError) error = NULL;
    char *path = scratch_path(name);
    if (!g_file_set_contents(path, text, -1, &error))
        bench_die("%s", error->message);
    return path;
}

enum {
    JOB_WIDTH = 58
};

Row row_of_letters(size_t length, double our_seconds, double baseline_seconds, double at_least) {
    double thousands = (double)length / 1000;
    return (Row){thousands / our_seconds, thousands / baseline_seconds, "k letters/s",
                 .at_least = at_least};
}

void row_print_heading(const char *name, const char *summary) {
    g_print("\n%s: %s\n%-*s %9s %9s %-11s %7s  %s\n", name, summary, JOB_WIDTH, "job / baseline",
            "ours", "baseline", "unit", "ratio", "target");
}

void row_print(Row row, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *job = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    double ratio = row.ours / row.baseline;
    bool capped = row.at_most > 0;
    bool met = capped ? ratio <= row.at_most : ratio >= row.at_least;
    g_print("%-*s %9.2f %9.2f %-11s %7.2f  %s %-4g %s\n", JOB_WIDTH, job, row.ours, row.baseline,
            row.unit, ratio, capped ? "<=" : ">=", capped ? row.at_most : row.at_least,
            met ? "met" : "MISSED");
}
