// An order on letters under which some rules decrease in length-lexicographic order.
#ifndef QRW_ENGINE_TERMINATION_PRECEDENCE_H
#define QRW_ENGINE_TERMINATION_PRECEDENCE_H

#include "engine/core/system.h"

// A rank for every letter, to release with g_free, or NULL if no order of the letters does.
// `ids` is an array of RuleId.
uint32_t *precedence_find(const System *system, const GArray *ids, bool from_right);

#endif
