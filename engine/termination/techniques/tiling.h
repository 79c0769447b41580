// How tiling numbers its letters, for whoever must restate the step.
#ifndef QRW_ENGINE_TERMINATION_TECHNIQUES_TILING_H
#define QRW_ENGINE_TERMINATION_TECHNIQUES_TILING_H

#include "engine/termination/problem.h"

// The n unmarked letters in use take the places from 0 on, in their order. With pairs, the left end
// takes place n. The tile of the places a and b is letter a n + b, and the marked letters follow.
typedef struct {
    Word plain, marked; // the letters in use
    uint32_t *places;   // of each letter in use, in one of those lists
    size_t tile_count;
} Tiling;

Tiling tiling_of_problem(const Problem *problem);
void tiling_clear(Tiling *tiling);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tiling, tiling_clear)

// Whether a step by this rule can change the tile that its left neighbour starts.
static inline bool tiling_needs_context(Span left, Span right) {
    return !right.length || left.letters[0] != right.letters[0];
}

#endif
