// Under a domino rule, leftmost and rightmost add one letter at a time to a normal word, by a sweep
// that ends where it changes nothing. This makes many such sweeps together where that is faster.
// A batch ends between two sweeps, at the word and the count that single steps give.
#ifndef QRW_ENGINE_RUN_SWEEP_BATCH_H
#define QRW_ENGINE_RUN_SWEEP_BATCH_H

#include "engine/base/hot.h"
#include "engine/run/wavefront.h"

// F on a word that may be held in reverse.
HOT Pair oriented_image(const Pair *image, unsigned shift, bool reversed, size_t near, size_t far) {
    if (!reversed)
        return image[(near << shift) + far];
    Pair pair = image[(far << shift) + near];
    return (Pair){pair.second, pair.first};
}

// Set the first three fields and zero the rest. Letters count from the end where the sweeps stop.
typedef struct {
    const PairTable *table;
    bool reversed; // that is the right end
    Kernel kernel;
    uint64_t sampled_steps; // in the latest sweeps, by which the next are judged
    size_t sampled_sweeps;
    Wavefront *wave;
} SweepBatcher;

void sweep_batcher_clear(SweepBatcher *batcher);

// Both make some sweeps in a word whose first `*reached` letters, at least one, are normal before
// and after, and return the steps.

// Chooses the sweeps, to take a short time and at most `limit` steps.
uint64_t sweep_batcher_advance(SweepBatcher *batcher, uint16_t *letters, size_t *reached,
                               size_t length, uint64_t limit);

typedef struct {
    size_t sweeps;
    size_t stretch; // if not 0, the sweeps that have ended are dropped every so many letters
} BatchPlan;

uint64_t sweep_batcher_run(SweepBatcher *batcher, uint16_t *letters, size_t *reached,
                           BatchPlan plan);

#endif
