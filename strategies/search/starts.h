// Start words: changed a little, or made from shorter ones. For listed systems.
#ifndef QRW_STRATEGIES_SEARCH_STARTS_H
#define QRW_STRATEGIES_SEARCH_STARTS_H

#include "strategies/search/patterns.h"
#include "strategies/search/searcher.h"

// What makes a start word good: its score in the patterns or, without them, its run in `order`.
typedef struct {
    const Patterns *patterns;
    Order order;
} Merit;

uint64_t start_merit(Searcher *searcher, Merit merit, Span word);

// Makes one random change to a word of the query's length, which it keeps.
void start_mutate(Searcher *searcher, Word *word);

// Brings a word, which may be empty, to the query's length, in one of several ways.
void start_grow(Searcher *searcher, Word *word);

// Anneals the word until the searcher has only `reserve` work left. Leaves the best word met.
void start_anneal(Searcher *searcher, Word *word, Merit merit, int64_t reserve);

// Pads the start to `p` letters, so that the witness shows over all orders what it did before.
void start_pad(Witness *witness, const System *system, size_t p);

#endif
