// A square matrix for each letter, which gives each word the product of its letters' matrices.
#ifndef QRW_TOOLS_CHECKER_TERMINATION_MATRICES_H
#define QRW_TOOLS_CHECKER_TERMINATION_MATRICES_H

#include "tools/checker/termination/goal.h"

enum {
    MOST_DIMENSION = 16
};

typedef struct {
    int64_t at[MOST_DIMENSION][MOST_DIMENSION];
} Square;

typedef struct {
    const Audit *audit;
    bool is_arctic; // the sum is the maximum, and the product is the sum
    size_t dimension;
    Square *letters;
} Matrices;

void matrices_clear(Matrices *matrices);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Matrices, matrices_clear)

// Reads a list of `count` matrices of one dimension, each by rows, into `matrices`, whose first
// two fields are set. A natural one must have the last row (0 ... 0 1). In an arctic one, null is
// minus infinity, and the first entry must be at least 0.
bool matrices_read(Matrices *matrices, const json_t *list, size_t count);

// A rule stays if no entry grows. It falls if, besides, the top right entry falls or, for arctic
// matrices, every finite entry of the left side does.
Comparison matrices_compare;

#endif
