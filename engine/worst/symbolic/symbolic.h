// The exact worst case from sets of words as automata, which stay far smaller than the sets.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_SYMBOLIC_H
#define QRW_ENGINE_WORST_SYMBOLIC_SYMBOLIC_H

#include "engine/graph/graph.h"
#include "engine/worst/worst.h"

enum {
    SYMBOLIC_LONGEST = 1000
};

// NULL if the method can answer the query, and otherwise why not.
const char *symbolic_objection(const WorstQuery *query);

// Gives up with STOP_STEPS once it has done `most_work` operations on nodes, or expects to.
Worst symbolic_worst(const WorstQuery *query, uint64_t most_work);

// Adds, as start words, those of length p that lie on or between cycles. Sets the graph's `stop`
// if it gives up.
void symbolic_add_cyclic(const WorstQuery *query, uint64_t most_work, Graph *graph);

#endif
