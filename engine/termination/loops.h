// The search for a loop: a word that rewrites to a word that contains it.
#ifndef QRW_ENGINE_TERMINATION_LOOPS_H
#define QRW_ENGINE_TERMINATION_LOOPS_H

#include "engine/base/budget.h"
#include "engine/core/witness.h"

typedef struct {
    Witness *witness;  // with entry 0, whose last word contains its start; or NULL
    uint64_t closures; // how many were looked at
    Stop stop;         // STOP_FAULT if a loop that was found does not replay
} LoopSearch;

// For a listed system. The search ends soon after `most_closures`, or after fewer if they are long
// or hard to come by, or when there are no more. Unless time or memory runs out, the result depends
// on that number alone.
LoopSearch loops_find(const System *system, uint64_t most_closures, const Budget *budget);

#endif
