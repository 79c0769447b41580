// Leftmost and rightmost runs, as the cheapest measure of a word.
#ifndef QRW_STRATEGIES_SEARCH_ROLLOUT_H
#define QRW_STRATEGIES_SEARCH_ROLLOUT_H

#include "strategies/search/searcher.h"

// The steps from `word`, up to the searcher's limits.
uint64_t rollout_count(Searcher *searcher, Span word, Order order);

// Continues a finite witness from `end`, its last word, and marks it if it is seen to be infinite.
void rollout_extend(Searcher *searcher, Witness *witness, Span end, Order order);

Witness *rollout_witness(Searcher *searcher, Span word, Order order);

// Whichever of leftmost and rightmost is the longer from `word`.
Order rollout_better_order(Searcher *searcher, Span word);

#endif
