// The exact worst case by visiting every word: in a table of one or two bytes a word (four past
// 65533 steps), or in a graph where rules lengthen words.
#ifndef QRW_ENGINE_WORST_DENSE_H
#define QRW_ENGINE_WORST_DENSE_H

#include "engine/graph/graph.h"
#include "engine/worst/worst.h"

Worst dense_worst(const WorstQuery *query);

// Adds, as start words, the words of length p with an infinite sequence, for rules that never
// lengthen. Sets the graph's `stop` if the budget runs out.
void dense_add_endless(const WorstQuery *query, Graph *graph);

#endif
