// What a long job may use, and how it learns that it must stop.
#ifndef QRW_ENGINE_BASE_BUDGET_H
#define QRW_ENGINE_BASE_BUDGET_H

#include "engine/base/error.h"
#include "engine/base/kernel.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    STOP_NONE,
    STOP_TIME,
    STOP_MEMORY,
    STOP_INTERRUPT,
    STOP_STEPS,
    STOP_LENGTH,
    STOP_FAULT // the engine contradicted itself
} Stop;

typedef struct {
    int64_t deadline; // on the clock of g_get_monotonic_time; 0 for none
    size_t memory;    // bytes
    unsigned threads;
    Kernel kernel;                  // one that the processor has
    const atomic_bool *interrupted; // optional
    // Optional, and called from any thread. `total` is 0 where it is not known.
    void (*progress)(void *context, const char *task, uint64_t done, uint64_t total);
    void *progress_context;
    // Optional, for jobs made of pieces: other processes that do them, and a record of those done.
    const struct RemoteWorkers *remote_workers;
    struct Journal *journal;
} Budget;

// No deadline, every core, and half of the memory that this process could still get.
Budget budget_default(void);

void budget_set_seconds(Budget *budget, double seconds);

// The same budget with only `share` of the time that is left.
Budget budget_share_time(const Budget *budget, double share);

// The same limits for one piece of a job, which stays on its thread and reports no progress.
Budget budget_for_piece(const Budget *budget);

// STOP_INTERRUPT, STOP_TIME or STOP_NONE. Reads the clock, so call it between batches of work.
Stop budget_check(const Budget *budget);

void budget_report(const Budget *budget, const char *task, uint64_t done, uint64_t total);

// "time", "memory", ...; NULL for STOP_NONE.
const char *stop_name(Stop stop);

// Fails with an internal error if `stop` is STOP_FAULT.
MUST_USE bool fault_check(Stop stop, GError **error);

#endif
