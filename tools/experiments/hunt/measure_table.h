// Measures the tables that a piece meets, and keeps the extreme ones that may be normalisations.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_MEASURE_TABLE_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_MEASURE_TABLE_H

#include "engine/facts/facts.h"
#include "tools/experiments/hunt/hunt_pieces.h"

typedef struct {
    const HuntTask *task;
    const Budget *budget;
    Tally tally;
    Stop stop;
    bool refuted; // whether the last table was looked at closely and is no normalisation
} TableMeasurer;

// Sets the table's worst case at the task's length, or its Degrees. Returns false if the budget ran
// out.
bool measure_table(TableMeasurer *measurer, const SmallTable *table, uint64_t *steps);

// A large census spends full effort only on a table that brief effort leaves without an upper
// bound.
const Growth *measure_growth(const HuntTask *task, Facts *facts, const Budget *budget);

#endif
