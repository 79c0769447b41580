// The obvious programs for a map F on pairs, sharing no algorithm with the engine. They are the
// baselines of the benchmark and the oracles of the tests.
#ifndef QRW_TOOLS_BENCH_PLAIN_H
#define QRW_TOOLS_BENCH_PLAIN_H

#include "engine/core/redexes.h"

enum {
    PLAIN_MOST_LETTERS = 256,
    PLAIN_MOST_STEPS = 252 // in the plain search, which has a byte a word
};

typedef struct {
    uint8_t first, second;
    bool applies;
} PlainRule;

typedef struct {
    size_t letter_count;
    PlainRule *rules; // for the pair s t, at s * letter_count + t
} PlainTable;

// NULL unless the system is listed, has at most PLAIN_MOST_LETTERS letters, and every rule takes a
// pair of its own to a pair.
PlainTable *plain_table_new(const System *system);
void plain_table_free(PlainTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlainTable, plain_table_free)

// The plain loop: rewrites `word` until it is normal or `max_steps` are made; returns the steps.
// It does not notice cycles.
uint64_t plain_leftmost(const PlainTable *table, Word *word, uint64_t max_steps);
uint64_t plain_rightmost(const PlainTable *table, Word *word, uint64_t max_steps);

// The plain index automaton, for any listed rules of which no left side is a factor of another. It
// has a full table of transitions, and is built from the definition, so for few states only.
typedef struct {
    const Rules *rules;
    size_t letter_count;
    uint32_t *targets; // from the state q by the letter s, at q * letter_count + s
    RuleId *matched;   // for each state, the rule whose left side it is, or NO_RULE
} PlainAutomaton;

PlainAutomaton plain_automaton_new(const System *system);
void plain_automaton_clear(PlainAutomaton *automaton);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlainAutomaton, plain_automaton_clear)

// Leftmost with a stack of its states, until `word` is normal; returns the steps. No rule may
// lengthen, and it does not notice cycles.
uint64_t plain_automaton_leftmost(const PlainAutomaton *automaton, Word *word);

typedef struct {
    bool infinite;
    unsigned steps; // unless it is infinite
    uint64_t words; // the start words that attain the worst case, finite or not
} PlainWorst;

// The plain search: the longest sequence from any word of length p, by a memoised depth-first
// search. The caller makes sure that the words fit in memory. If a sequence makes more than
// PLAIN_MOST_STEPS steps without repeating a word, `steps` is UINT_MAX, which matches no answer.
PlainWorst plain_search(const PlainTable *table, size_t p, Order order);

// The baseline for hunt: backtracking over all labelled idempotent tables of class (4,3), cell by
// cell, with the plain search on each.

typedef struct {
    uint64_t tables;
    uint64_t most_steps;
} PlainCensus;

// On up to four letters. Takes one in every `stride` of the ways to fill the first five cells.
PlainCensus plain_census(unsigned letters, size_t p, unsigned stride);

#endif
