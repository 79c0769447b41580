// Start words: changed a little, or made from shorter ones. For listed systems.
#ifndef QRW_STRATEGIES_SEARCH_STARTS_H
#define QRW_STRATEGIES_SEARCH_STARTS_H

#include "strategies/search/probe.h"

// Makes one random change, which keeps the length.
void start_mutate(Probe *probe, Word *word);

// Brings a word, which may be empty, to the query's length, in one of several ways.
void start_grow(Probe *probe, Word *word);

// Anneals the word for the length of its run in `order`, until the probe has only `reserve` work
// left. Leaves the best word met.
void start_anneal(Probe *probe, Word *word, Order order, int64_t reserve);

// Pads the start to `p` letters, so that the witness shows over all orders what it did before.
void start_pad(Witness *witness, const System *system, size_t p);

#endif
