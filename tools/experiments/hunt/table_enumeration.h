// The ways to decide a table's open cells so that it is idempotent and obeys the class identity.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_TABLE_ENUMERATION_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_TABLE_ENUMERATION_H

#include "engine/base/budget.h"
#include "engine/base/rng.h"
#include "tools/experiments/hunt/small_table.h"

typedef struct {
    const Space *space;
    // Returning false ends the search.
    bool (*visit)(void *context, const SmallTable *table);
    void *context;
    const Budget *budget;
    Rng *rng;            // optional: values are then tried from a random one on
    uint64_t most_tries; // 0 for no limit
} TableEnumeration;

// Open cells take normal pairs as values, so the set of redexes stays as it is. Returns whether
// every way was visited.
bool enumeration_run(const TableEnumeration *enumeration, const SmallTable *partial);

#endif
