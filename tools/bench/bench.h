// What the groups of jobs share. A group is one file, and one row in main.c.
#ifndef QRW_TOOLS_BENCH_BENCH_H
#define QRW_TOOLS_BENCH_BENCH_H

#include "engine/core/system.h"

#include <jansson.h>

typedef struct {
    const char *program;     // the path of qrw
    const char *libbraiding; // the path of that peer, or "" if it was not built
    bool quick;              // small sizes: the answers are checked, but the figures mean little
    unsigned repeats;        // a time is the best of at most so many
} Bench;

typedef struct {
    const char *name;
    const char *summary;
    void (*run)(const Bench *bench);
} Group;

// Ends the benchmark with a message: no figure is worth anything once a job has gone wrong.
G_NORETURN void bench_die(const char *format, ...) G_GNUC_PRINTF(1, 2);
// Seconds since a reading of g_get_monotonic_time.
double bench_seconds_since(int64_t start);

// Counts the timings of one job: for (Repeats repeats = {.most = 3}; repeats_next(&repeats);)
typedef struct {
    unsigned most, done;
    int64_t began;
} Repeats;

// Whether to time the job again. Noise matters less to a slow job, so one that has used half a
// second is not repeated, be it ours or a baseline.
bool repeats_next(Repeats *repeats);

// The folder for the jobs' files. It is made on first use and removed at exit.

// Both return the file's path, to release with g_free.
char *scratch_path(const char *name);
char *scratch_write(const char *name, const char *text);

// The table of results. A row's ratio is ours over the baseline, measured in the same run.

typedef struct {
    double ours, baseline;
    const char *unit;
    // The target for the ratio: set one of the two.
    double at_least, at_most;
} Row;

// The row for two jobs on one word, in thousands of its letters a second.
Row row_of_letters(size_t length, double our_seconds, double baseline_seconds, double at_least);

void row_print_heading(const char *name, const char *summary);
// The format names the job and its baseline.
void row_print(Row row, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
