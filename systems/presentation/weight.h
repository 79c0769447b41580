// Positive weights of the generators under which the two sides of each relation weigh the same.
#ifndef QRW_SYSTEMS_PRESENTATION_WEIGHT_H
#define QRW_SYSTEMS_PRESENTATION_WEIGHT_H

#include "engine/base/budget.h"
#include "systems/presentation/reader.h"

// One weight a generator, to release with g_free. They are all 1 if that will do.
uint32_t *weights_find(const Presentation *presentation, const Budget *budget, GError **error);

uint64_t weight_of(const uint32_t *weights, Span word);

#endif
