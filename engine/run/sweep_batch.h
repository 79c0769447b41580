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
    uint64_t recent_steps; // the walk adds those that it takes itself
    size_t recent_start;   // the letters reached before those steps
    size_t sweeps;         // in the next batch
    size_t stretch;        // if not 0, it drops the sweeps that have ended every so many letters
    Wavefront *wave;
} SweepBatcher;

void sweep_batcher_clear(SweepBatcher *batcher);

// Chooses the next batch by the recent sweeps, for a word of `length` letters. Returns whether
// there is one that pays and cannot take more than `limit` steps.
bool sweep_batcher_plan(SweepBatcher *batcher, size_t reached, size_t length, uint64_t limit);

// Makes that batch, or as much of it as `length` and `limit` allow, and returns its steps. The
// first `*reached` letters, at least one, are normal, before and after.
uint64_t sweep_batcher_run(SweepBatcher *batcher, uint16_t *letters, size_t *reached, size_t length,
                           uint64_t limit);

#endif
