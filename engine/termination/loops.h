// The search for a loop: a word that rewrites to a word that contains it.
#ifndef QRW_ENGINE_TERMINATION_LOOPS_H
#define QRW_ENGINE_TERMINATION_LOOPS_H

#include "engine/base/budget.h"
#include "engine/core/witness.h"

typedef struct {
    Witness *witness;  // with entry 0, whose last word contains its start; or NULL
    uint64_t closures; // how many were looked at
    Stop stop;         // STOP_FAULT if a loop that was found does not replay
    bool is_open;      // whether going on could tell more
} LoopSearch;

// For a listed system. The search ends soon after `most_closures`, or after fewer if they are long
// or hard to come by, or when there are no more. Unless time or memory runs out, the result depends
// on that number alone.
LoopSearch loops_find(const System *system, uint64_t most_closures, const Budget *budget);

// The same search in instalments. `most_closures` counts from its start.
typedef struct LoopFinder LoopFinder;
LoopFinder *loop_finder_new(const System *system, const Budget *budget);
LoopSearch loop_finder_search(LoopFinder *finder, uint64_t most_closures);
void loop_finder_free(LoopFinder *finder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LoopFinder, loop_finder_free)

#endif
