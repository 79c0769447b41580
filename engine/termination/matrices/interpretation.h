// A square matrix for each letter, which gives each word the product of its letters' matrices.
#ifndef QRW_ENGINE_TERMINATION_MATRICES_INTERPRETATION_H
#define QRW_ENGINE_TERMINATION_MATRICES_INTERPRETATION_H

#include "engine/termination/technique.h"

#define MINUS_INFINITY INT64_MIN

enum {
    MATRIX_MOST_DIMENSION = 16
};

typedef struct {
    bool is_arctic; // the sum is the maximum, and the product is the sum
    size_t dimension, letter_count;
    int64_t entries[];
} Interpretation;

// Every entry is 0. Release it with g_free.
Interpretation *interpretation_new(bool is_arctic, size_t dimension, size_t letter_count);

static inline int64_t *interpretation_row(Interpretation *matrices, size_t letter, size_t row) {
    return matrices->entries + (letter * matrices->dimension + row) * matrices->dimension;
}

// For each letter a list of rows, with null for minus infinity.
json_t *interpretation_spell(Interpretation *matrices);

// Multiplies out every side, trusting nothing of the search, and removes the pairs that fall, or
// the rules in a problem without pairs. NULL if none falls, if something grows, or without
// matrices.
ProofStep *interpretation_step(Interpretation *matrices, const Technique *technique,
                               const Problem *problem);

// Shows the matrices of such a step, for the letters that occur.
void interpretation_explain(const ProofStep *step, GString *out);

#endif
