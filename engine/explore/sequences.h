// Counts the maximal sequences from the first word of a whole graph without cycles.
#ifndef QRW_ENGINE_EXPLORE_SEQUENCES_H
#define QRW_ENGINE_EXPLORE_SEQUENCES_H

#include "engine/graph/graph.h"

// `order` has each word after those that it leads to. Sets the total and, unless `distribution`
// is NULL, the numbers of 0, 1, ... steps, all in decimal. Otherwise says why it could not.
Stop sequences_count(Graph *graph, const Node *order, char **total, GPtrArray **distribution);

#endif
