// Leftmost and rightmost, which differ only in the end of the word that they start from.
#ifndef QRW_STRATEGIES_ENDMOST_ENDMOST_H
#define QRW_STRATEGIES_ENDMOST_ENDMOST_H

#include "strategies/strategy.h"

// For any system, but a step costs the square of the longest left side.
Walk *tape_walk_new(Walk header, Span word, bool rightmost);

// For a system with a map F: the same steps, faster.
Walk *map_walk_new(Walk header, Span word, bool rightmost);

// For a system that scans: the same steps, in linear time.
Walk *automaton_walk_new(Walk header, Span word, bool rightmost);

#endif
