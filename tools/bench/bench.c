#include "tools/bench/bench.h"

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
