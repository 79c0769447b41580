// Weights on letters under which no rule of a set gains weight, and some rule loses.
#ifndef QRW_ENGINE_TERMINATION_WEIGHTING_H
#define QRW_ENGINE_TERMINATION_WEIGHTING_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

// One for every letter, to release with g_free; NULL if there are none, or if the linear program
// is too large to try and a guess fails. `ids` is an array of RuleId.
uint32_t *weighting_find(const System *system, const GArray *ids, const Budget *budget);

#endif
