// One piece of a round. Its result depends on the searcher, the heuristics and the elite, and on
// nothing that other pieces of the round do, so pieces may run in any order and in any place.
#ifndef QRW_STRATEGIES_SEARCH_ATTEMPT_H
#define QRW_STRATEGIES_SEARCH_ATTEMPT_H

#include "strategies/search/heuristics.h"
#include "strategies/search/searcher.h"

// A sequence from a word of the query's length. `elite` holds witnesses, the best first, which may
// start from shorter words; it may be empty.
Witness *attempt_from_any_word(Searcher *searcher, const Heuristics *heuristics,
                               const GPtrArray *elite);

// A sequence from the word at which all of `elite` start.
Witness *attempt_from_same_word(Searcher *searcher, const Heuristics *heuristics,
                                const GPtrArray *elite);

#endif
