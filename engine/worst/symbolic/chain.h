// The falling chain of sets: the words that have k steps before them (forward) or after them
// (backward), for k = 0, 1, ... It ends in the empty set, or stops falling if there is a cycle.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_CHAIN_H
#define QRW_ENGINE_WORST_SYMBOLIC_CHAIN_H

#include "engine/worst/symbolic/step.h"
#include "engine/worst/worst.h"

typedef struct {
    const WorstQuery *query;
    Course course;
    BoundedAlloc allocator;
    NodeTable node_table;
    Edge working;    // the latest set, as the node table has it; NO_WORDS if it is to be loaded
    GPtrArray *sets; // those that hold a word of length p, or any word if the course is forward
    bool endless;    // the last set is its own successor
    Stop stop;
} Chain;

// `most_work` bounds the node table's work, and ends the chain with STOP_STEPS.
Chain *chain_new(const WorstQuery *query, const Symmetry *symmetry, Course course,
                 uint64_t most_work);
void chain_free(Chain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Chain, chain_free)

static inline const Automaton *chain_last(const Chain *chain) {
    return chain->sets->pdata[chain->sets->len - 1];
}

// Takes a finite forward chain back from its last set. Then set k holds the words of the longest
// sequences that have k steps after them, so the last set is as in a backward chain.
void chain_turn_back(Chain *chain);

// Leaves an endless chain with one set: the words with endless sequences both before and after.
void chain_keep_core(Chain *chain);

// A sequence through every set of the chain, or a cycle if it is endless; NULL if the sets
// contradict the rules. An endless forward chain must have been cut to its core.
Witness *chain_trace(const Chain *chain);

#endif
