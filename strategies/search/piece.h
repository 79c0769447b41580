// One piece of a round. Its result depends on the probe, the guide and the elite, and on nothing
// that other pieces of the round do, so pieces may run in any order and in any place.
#ifndef QRW_STRATEGIES_SEARCH_PIECE_H
#define QRW_STRATEGIES_SEARCH_PIECE_H

#include "strategies/search/guide.h"
#include "strategies/search/probe.h"

// A sequence from a word of the query's length. `elite` holds witnesses, the best first, which may
// start from shorter words; it may be empty.
Witness *piece_from_any_word(Probe *probe, const Guide *guide, const GPtrArray *elite);

// A sequence from the word at which all of `elite` start.
Witness *piece_from_same_word(Probe *probe, const Guide *guide, const GPtrArray *elite);

#endif
