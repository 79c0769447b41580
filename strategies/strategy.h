// Who picks the next step. A strategy is one file that opens a walk, and one row in strategy.c.
#ifndef QRW_STRATEGIES_STRATEGY_H
#define QRW_STRATEGIES_STRATEGY_H

#include "engine/base/truth.h"
#include "engine/run/run.h"

typedef struct {
    const System *system;
    Span word;
    uint64_t seed;
    size_t max_length;  // 0 for the word's length plus RUN_GROWTH
    RunOptions options; // a `max_steps` of UINT64_MAX asks for the default of run_max_steps
} RunRequest;

// What a strategy knows of its sequence before the first step.
typedef struct {
    Truth longest;      // whether no sequence from the word is longer; TRUTH_NO is "not shown"
    const char *method; // how that was decided
    Stop stop;          // what kept it from being shown
    WitnessKind kind;   // how the sequence ends, where the walk cannot tell
    uint64_t entry;
} Prediction;

typedef struct {
    const char *name;
    const char *summary;
    Walk *(*open)(const RunRequest *request, Prediction *prediction, GError **error);
} Strategy;

// Ends with NULL.
extern const Strategy *const STRATEGIES[];

extern const Strategy STRATEGY_LEFTMOST, STRATEGY_RIGHTMOST, STRATEGY_RANDOM, STRATEGY_ADVERSARIAL,
    STRATEGY_DELTA, STRATEGY_DELTA_MIRROR;

MUST_USE const Strategy *strategy_find(const char *name, GError **error);

// `prediction` may be NULL.
MUST_USE bool strategy_run(const Strategy *strategy, const RunRequest *request, Run *run,
                           Prediction *prediction, GError **error);

// The header of a new walk.
Walk walk_for_request(const WalkOps *ops, const RunRequest *request);

// Fails if the strategy does not apply to such rules.
MUST_USE bool strategy_suits(const Strategy *strategy, const System *system, GError **error);

#endif
