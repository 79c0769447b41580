// Leftmost and rightmost, which differ only in the end of the word that they start from.
#ifndef QRW_ENGINE_RUN_ENDMOST_H
#define QRW_ENGINE_RUN_ENDMOST_H

#include "engine/run/walk.h"

// For any system, but a step costs the square of the longest left side.
Walk *tape_walk_new(Walk header, Span word, bool rightmost);

// For a system with a map F: the same steps, faster.
Walk *map_walk_new(Walk header, Span word, bool rightmost);

// For a system that scans: the same steps, in linear time.
Walk *automaton_walk_new(Walk header, Span word, bool rightmost);

// The fastest of those for the header's system.
static inline Walk *endmost_walk_new(Walk header, Span word, bool rightmost) {
    const PairTable *table = header.system->table;
    if (system_scans(header.system))
        return automaton_walk_new(header, word, rightmost);
    return (table && table->image ? map_walk_new : tape_walk_new)(header, word, rightmost);
}

#endif
