// Searches by SAT for matrices under which nothing grows, and some pair falls or, in a problem
// without pairs, some rule. Each returns NULL if it finds none.
#ifndef QRW_ENGINE_TERMINATION_MATRICES_SEARCH_H
#define QRW_ENGINE_TERMINATION_MATRICES_SEARCH_H

#include "engine/termination/matrices/interpretation.h"

typedef struct {
    bool is_arctic;
    size_t dimension;
    int most_in_letter, most_in_product; // the largest entries
    // If not 0, the matrices are natural and upper triangular, every rule falls, and the diagonals
    // are 0 but for 1 in at most this many places, which all letters share.
    int diagonal_ones;
} MatrixShape;

Interpretation *matrices_search(Attempt *attempt, MatrixShape shape);

// For a problem with pairs: the arctic matrices of functions f on the natural numbers that never
// decrease, with f(x + period) = f(x) + period. Below the period, no factor of a right side takes
// a value above `most`. These are few among all matrices, but far easier to find.
Interpretation *periodic_search(Attempt *attempt, int period, int most);

#endif
