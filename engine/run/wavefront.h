// delta_p, or its mirror, on a whole word at once: the sweeps advance together as a wavefront.
#ifndef QRW_ENGINE_RUN_WAVEFRONT_H
#define QRW_ENGINE_RUN_WAVEFRONT_H

#include "engine/base/budget.h"
#include "engine/base/error.h"
#include "engine/core/pair_table.h"

// Applies F at the positions of delta_p, or of its mirror, to `word`, for any table with a map F.
// The sweeps over the first `reached` letters, from the end where it starts, count as made.
// Sets `steps`, unless it is NULL, to the number of positions that changed the word. If the budget
// runs out it says why, and the word is one that some of those steps lead to.
Stop wavefront_apply(const PairTable *table, bool mirror, Word *word, size_t reached,
                     uint64_t *steps, const Budget *budget);

// For one table and direction, to make a word's sweeps a part at a time.
typedef struct Wavefront Wavefront;

Wavefront *wavefront_new(const PairTable *table, bool mirror, Kernel kernel);
void wavefront_free(Wavefront *wave);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Wavefront, wavefront_free)

// Positions count from the end of the word where the sweeps stop: the left end under the mirror.
// Sweep j, from 0, starts at the pair that ends with letter reached + j.
typedef struct {
    size_t reached; // at least 1
    size_t sweeps;
    bool partial; // sweep j stops at position j, and so has passed `reached` letters
    bool domino;  // a sweep that changes nothing at one position changes nothing after it
} SweepRange;

// Returns the number of positions that changed the letters.
uint64_t wavefront_sweep(Wavefront *wave, uint16_t *letters, SweepRange range);

// About how many positions the wavefront covers in the time of one step of a plain loop.
unsigned wavefront_speedup(const PairTable *table, const Budget *budget);

// Forces the kernel "portable", "avx2" or "avx512". Fails if the processor lacks it.
MUST_USE bool wavefront_kernel_find(const char *name, Budget *budget, GError **error);

#endif
