// The cycles of a graph that repeat no word.
#ifndef QRW_ENGINE_GRAPH_SIMPLE_CYCLES_H
#define QRW_ENGINE_GRAPH_SIMPLE_CYCLES_H

#include "engine/graph/components.h"

// Appends to `witnesses` up to `most` of those that pass through one of the first `roots` words:
// shortest first, each once and from its first word in the graph. Returns STOP_STEPS if there may
// be more than `most`, or why the budget ran out.
Stop simple_cycles_list(const Graph *graph, const Components *components, size_t roots, size_t most,
                        GPtrArray *witnesses);

#endif
