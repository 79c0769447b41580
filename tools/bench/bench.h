// What the groups of jobs share. A group is one file, and one row in main.c.
#ifndef QRW_TOOLS_BENCH_BENCH_H
#define QRW_TOOLS_BENCH_BENCH_H

#include "engine/core/system.h"

#include <jansson.h>

typedef struct {
    const char *program; // the path of qrw
    bool quick;          // small sizes: the answers are checked, but the figures mean little
    unsigned repeats;    // a time is the best of so many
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

#endif
