// The sides of a problem as products of two factors each, in which common factors are shared.
#ifndef QRW_ENGINE_TERMINATION_MATRICES_PRODUCTS_H
#define QRW_ENGINE_TERMINATION_MATRICES_PRODUCTS_H

#include "engine/solvers/sat_number.h"
#include "engine/termination/technique.h"

typedef struct {
    uint32_t left, right; // earlier factors, unless this is a letter or the empty word
    Estimate estimate;    // from below within a left side, from above within a right; 0 if unused
    bool is_marked;       // it starts a side of a pair
} Factor;

typedef struct {
    GArray *factors; // first the letters, then the empty word, then the products
    uint32_t empty;
    uint32_t *sides; // the factors that are the left and right side of each rule, then of each pair
    size_t count;    // of rules and pairs
    size_t first_removable; // the first pair, or 0 in a problem without pairs
} Products;

// NULL if the attempt's work runs out.
Products *products_new(Attempt *attempt);
void products_free(Products *products);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Products, products_free)

static inline Factor *products_factor(const Products *products, size_t index) {
    return &g_array_index(products->factors, Factor, index);
}

#endif
