// Bounds on growth from upper triangular matrices. Rules may lengthen words.
#ifndef QRW_ENGINE_GROWTH_TRIANGULAR_H
#define QRW_ENGINE_GROWTH_TRIANGULAR_H

#include "engine/growth/upper.h"

// A bound of at most that degree for a listed system, or NULL. `work` is as for upper_bound_find.
UpperBound *triangular_growth(const System *system, unsigned degree, uint64_t work,
                              const Budget *budget);

#endif
