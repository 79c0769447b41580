// The expected number of steps under the random strategy, from the first word of a whole graph.
#ifndef QRW_ENGINE_EXPLORE_EXPECTATION_H
#define QRW_ENGINE_EXPLORE_EXPECTATION_H

#include "engine/graph/components.h"

// Sets `expected`, to about ten digits or to INFINITY if the walk may never end. Otherwise
// says why it could not.
Stop expectation_find(const Graph *graph, const Components *components, double *expected);

#endif
