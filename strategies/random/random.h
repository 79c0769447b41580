// The random strategy: uniform over the pairs of a position and a rule that applies there. Both
// walks keep those pairs in an array, so that the cost of a step does not grow with the word.
#ifndef QRW_STRATEGIES_RANDOM_RANDOM_H
#define QRW_STRATEGIES_RANDOM_RANDOM_H

#include "strategies/strategy.h"

// For any system.
Walk *random_list_walk_new(const RunRequest *request);

// For a system where system_map holds, or would if it were listed.
Walk *random_map_walk_new(const RunRequest *request);

#endif
