// What one piece of a search works with. Work is counted, not timed, so that a piece does the same
// on every machine; a unit is about one step of a rollout.
#ifndef QRW_STRATEGIES_SEARCH_SEARCHER_H
#define QRW_STRATEGIES_SEARCH_SEARCHER_H

#include "engine/base/rng.h"
#include "engine/worst/worst.h"

typedef struct {
    const WorstQuery *query;
    size_t most_steps; // in a witness
    size_t max_length; // of a word
    size_t memory;     // for a beam
    Rng rng;
    int64_t work;      // what is left; a job that has begun may overdraw it
    int64_t unchecked; // work done since the budget was last read
    bool stopped;      // by the budget
} Searcher;

// Whether the budget is spent, by time or by the rules that have come on demand.
bool searcher_must_stop(const Searcher *searcher);

void searcher_spend(Searcher *searcher, uint64_t work);

static inline bool searcher_has_work(const Searcher *searcher) {
    return searcher->work > 0 && !searcher->stopped;
}

// Uniform on [0, bound).
static inline size_t searcher_below(Searcher *searcher, size_t bound) {
    return rng_below(&searcher->rng, (uint32_t)bound);
}

// k with probability 2^-(k + 1): annealing without floating point, whose results vary by machine.
static inline uint64_t searcher_geometric(Searcher *searcher) {
    return (uint64_t)__builtin_ctzll(rng_next(&searcher->rng) | (uint64_t)1 << 63);
}

// Whether a search could return nothing better.
bool searcher_is_satisfied(const Searcher *searcher, uint64_t value);

// A rollout is a leftmost or rightmost run, the cheapest measure of a word.

// The steps from `word`, up to the searcher's limits.
uint64_t rollout_count(Searcher *searcher, Span word, Order order);

// Continues a finite witness from `end`, its last word, and marks it if it is seen to be infinite.
void rollout_extend(Searcher *searcher, Witness *witness, Span end, Order order);

Witness *rollout_witness(Searcher *searcher, Span word, Order order);

// Whichever of leftmost and rightmost is the longer from `word`.
Order rollout_better_order(Searcher *searcher, Span word);

#endif
