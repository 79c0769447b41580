// The random strategy for a listed map F on a small alphabet. From a seed it makes the very steps
// of the walk for any map in random.c, faster.
#ifndef QRW_STRATEGIES_RANDOM_PACKED_H
#define QRW_STRATEGIES_RANDOM_PACKED_H

#include "strategies/batch.h"

// Whether the system suits, and the word is long enough to repay making the tables.
bool packed_walk_pays(const RunRequest *request);
Walk *packed_walk_new(const RunRequest *request);

// If the system suits, makes several runs at a time, and writes those that end in fewer than
// `limit` steps. It gives up at the first that does not.
void packed_batch(const RunRequest *requests, size_t count, uint64_t limit, BatchRun *runs);

#endif
