// The shortest words that lie on a cycle, and their cycles.
#ifndef QRW_ENGINE_WORST_CYCLES_H
#define QRW_ENGINE_WORST_CYCLES_H

#include "engine/base/budget.h"
#include "engine/core/witness.h"

typedef struct {
    size_t searched_to;   // no word of this length or less lies on a cycle, unless one is found
    size_t p;             // the least length with a cycle, or 0 if none was found
    GPtrArray *witnesses; // cycles through words of that length, shortest first
    bool more;            // whether there may be others
    Stop stop; // what cut the search short. A cycle found all the same may not be the shortest.
    size_t max_length; // where words grow, cycles through longer words were not seen; else 0
    Witness *loop;     // met on the way, if one was
} Cycles;

// Searches the lengths up to `longest` in a listed system, and lists up to `most` cycles.
Cycles cycles_find(const System *system, size_t longest, size_t most, const Budget *budget);

void cycles_clear(Cycles *cycles);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cycles, cycles_clear)

#endif
