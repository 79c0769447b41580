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

// About how many positions the wavefront covers in the time of one step of a plain loop.
unsigned wavefront_speedup(const PairTable *table, const Budget *budget);

// Forces the kernel "portable", "avx2" or "avx512". Fails if the processor lacks it.
MUST_USE bool wavefront_kernel_find(const char *name, Budget *budget, GError **error);

#endif
