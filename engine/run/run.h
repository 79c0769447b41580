// The instrumented run: drives a walk, counts its steps, and finds its cycle if it has one.
#ifndef QRW_ENGINE_RUN_RUN_H
#define QRW_ENGINE_RUN_RUN_H

#include "engine/run/walk.h"

typedef enum {
    OUTCOME_NORMAL,
    OUTCOME_CYCLE,
    OUTCOME_LIMIT,
    OUTCOME_STOPPED, // the strategy has no more steps, though the word is not normal
} Outcome;

enum {
    LONGEST_CYCLE_WITNESS = 1000000,
    RUN_GROWTH = 1000000 // letters by which a word may grow, unless the caller says
};

// Sees each step, with the word before it. Returning false interrupts the run.
typedef bool (*Observer)(void *context, Span word, Step step);

typedef struct {
    uint64_t max_steps;
    ClassIdentity identity; // what is proved of the system: it spares the watch for cycles
    Observer observe;       // optional
    void *context;
    Budget budget;
} RunOptions;

typedef struct {
    Outcome outcome;
    Stop stop;      // with OUTCOME_LIMIT, or if it cut short the choice of the steps
    uint64_t steps; // for a cycle, up to the first word that comes back
    Word end;
    uint64_t cycle_entry;  // steps before the cycle
    uint64_t cycle_length; // 0 for none
    Witness *cycle; // once round it from `end`, unless that is more than LONGEST_CYCLE_WITNESS
} Run;

// The options' limit on steps or, if they have none, one that makes every run from p letters end.
// There is none where the run ends anyway.
uint64_t run_max_steps(const Walk *walk, const RunOptions *options, uint64_t p);

// Runs a walk that has not moved yet. Fails only if the run exceeds a proved bound.
MUST_USE bool run_walk(Walk *walk, const RunOptions *options, Run *run, GError **error);

// Records that the steps of `script` from `entry` on, which the run took, are a cycle.
void run_set_cycle(Run *run, const Witness *script, size_t entry);

void run_clear(Run *run);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, run_clear)

const char *outcome_name(Outcome outcome);

#endif
