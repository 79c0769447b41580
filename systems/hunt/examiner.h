// Measures the tables that a piece meets, and keeps the extreme ones that may be normalisations.
#ifndef QRW_SYSTEMS_HUNT_EXAMINER_H
#define QRW_SYSTEMS_HUNT_EXAMINER_H

#include "systems/hunt/piece.h"

typedef struct {
    const HuntTask *task;
    const Budget *budget;
    Tally tally;
    Stop stop;
    bool refuted; // whether the last table was looked at closely and is no normalisation
} Examiner;

// Sets the table's worst case at the task's length. Returns false if the budget ran out.
bool examiner_look(Examiner *examiner, const SmallTable *table, uint64_t *steps);

#endif
