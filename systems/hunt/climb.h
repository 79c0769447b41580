// One piece of the seeded search: a walk from table to table, towards longer sequences.
#ifndef QRW_SYSTEMS_HUNT_CLIMB_H
#define QRW_SYSTEMS_HUNT_CLIMB_H

#include "engine/base/rng.h"
#include "systems/hunt/examiner.h"

// Returns false if the budget ran out. Every table met is counted once for each time.
bool climb(Examiner *examiner, Rng rng);

#endif
