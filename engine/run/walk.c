#include "engine/run/walk.h"

uint64_t walk_advance(Walk *walk, uint64_t limit) {
    walk->at_mark = false;
    if (walk->ops->advance)
        return walk->ops->advance(walk, limit);
    uint64_t steps = 0;
    Step taken;
    while (steps < limit && walk->ops->step(walk, &taken))
        steps++;
    return steps;
}

void walk_free(Walk *walk) {
    if (walk)
        walk->ops->free(walk);
}
