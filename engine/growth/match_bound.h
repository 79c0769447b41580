// A match bound for all words bounds the worst case linearly, also where rules lengthen.
#ifndef QRW_ENGINE_GROWTH_MATCH_BOUND_H
#define QRW_ENGINE_GROWTH_MATCH_BOUND_H

#include "engine/growth/upper.h"

// For a listed system; NULL if none is found. `work` is counted as for upper_bound_find.
UpperBound *match_bound_growth(const System *system, uint64_t work, const Budget *budget);

#endif
