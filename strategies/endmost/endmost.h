// Leftmost and rightmost, which differ only in the end of the word that they start from.
#ifndef QRW_STRATEGIES_ENDMOST_ENDMOST_H
#define QRW_STRATEGIES_ENDMOST_ENDMOST_H

#include "strategies/strategy.h"

// For a system whose left sides are pairs.
Walk *tape_walk_new(Walk header, Span word, bool rightmost);

// For a system with a map F: the same steps, faster.
Walk *map_walk_new(Walk header, Span word, bool rightmost);

// For a system with an index automaton.
Walk *automaton_walk_new(Walk header, Span word, bool rightmost);

#endif
