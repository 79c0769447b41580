// The longest sequence from each word of a graph.
#ifndef QRW_ENGINE_GRAPH_LONGEST_H
#define QRW_ENGINE_GRAPH_LONGEST_H

#include "engine/graph/components.h"

#define ENDLESS UINT32_MAX

// For each word, the most steps along the graph's edges, or ENDLESS. Release it with g_free.
uint32_t *longest_lengths(const Graph *graph, const Components *components);

// A sequence of that length from `node`; for ENDLESS, one that runs into a cycle.
Witness *longest_witness(const Graph *graph, const uint32_t *lengths, Node node);

// The longest sequence from a start word, or one that ends in a cycle or a loop. If `counts` is
// given, a zeroing array of uint64_t, it gets the start words by longest length, and `endless`
// those with a cycle.
Witness *longest_from_starts(Graph *graph, GArray *counts, uint64_t *endless);

#endif
