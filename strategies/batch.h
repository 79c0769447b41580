// Strategies on many short words, faster than one run after another. A batch gives only what
// strategy_run would, and leaves to it every run that is long or meets a limit. So it needs no
// watch for cycles, and is over too soon to need a budget.
#ifndef QRW_STRATEGIES_BATCH_H
#define QRW_STRATEGIES_BATCH_H

#include "strategies/strategy.h"

enum {
    BATCH_MOST_LETTERS = 512
};

typedef struct {
    bool ended;  // if not, the run is still to be made
    bool normal; // or else the strategy stopped short of a normal word
    uint64_t steps;
} BatchRun;

// Whether a batch can end any runs from words of p letters.
bool batch_suits(const System *system, size_t p);

// The run of strategy i for request k is at i * count + k; release the array with g_free. The
// requests differ only in their seeds and the letters of their words, and have no observer.
BatchRun *batch_run(const Strategy *const *strategies, size_t strategy_count,
                    const RunRequest *requests, size_t count);

#endif
