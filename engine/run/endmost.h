// Leftmost and rightmost, which differ only in the end of the word that they start from.
#ifndef QRW_ENGINE_RUN_ENDMOST_H
#define QRW_ENGINE_RUN_ENDMOST_H

#include "engine/run/walk.h"

// Whether the class makes a sweep that starts beside a normal word leave a normal word. Then
// rightmost takes the steps of delta_p, or leftmost those of its mirror.
static inline bool class_has_domino(ClassIdentity identity, bool rightmost) {
    return identity & (rightmost ? CLASS_4_3 : CLASS_3_4);
}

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
