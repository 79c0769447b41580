// One piece of the seeded search: a walk from table to table, towards longer sequences.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_LOCAL_SEARCH_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_LOCAL_SEARCH_H

#include "engine/base/rng.h"
#include "tools/experiments/hunt/measure_table.h"

// Returns false if the budget ran out. Every table met is counted once for each time.
bool local_search(TableMeasurer *measurer, Rng rng);

#endif
