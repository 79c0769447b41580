// Beam search: level k holds the most promising distinct words that k steps reach.
#ifndef QRW_STRATEGIES_SEARCH_BEAM_H
#define QRW_STRATEGIES_SEARCH_BEAM_H

#include "strategies/search/heuristics.h"
#include "strategies/search/searcher.h"

typedef struct {
    const System *system;
    const Patterns *patterns; // NULL to score words by rollouts, in the searcher's system
    size_t width;
    size_t most_steps;
} BeamOptions;

// The longest sequence from `word` that the beam finds, or a cycle. Its last word goes to `end`,
// and is normal unless a limit was met.
Witness *beam_search(Searcher *searcher, BeamOptions options, Span word, Word *end);

#endif
