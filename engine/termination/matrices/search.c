#include "engine/termination/matrices/search.h"

#include "engine/termination/matrices/products.h"

// Arctic entries are encoded as natural numbers: these three, and so on upwards.
enum {
    ARCTIC_MINUS_INFINITY,
    ARCTIC_MINUS_ONE,
    ARCTIC_ZERO
};

typedef struct {
    MatrixShape shape;
    Sat *sat;
    const Products *products;
    SatNumber *entries; // a matrix for each factor
    SatNumber diagonal[MATRIX_MOST_DIMENSION];
} Search;

static int add(int a, int b) {
    return a + b;
}

static int multiply(int a, int b) {
    return a * b;
}

// It rounds -2 up.
static int multiply_arctic(int a, int b) {
    return a && b ? MAX(ARCTIC_MINUS_ONE, a + b - ARCTIC_ZERO) : ARCTIC_MINUS_INFINITY;
}

// The neutral element of the product if `is_one`, and else that of the sum.
static SatNumber neutral(const MatrixShape *shape, bool is_one) {
    return sat_constant(is_one && shape->is_arctic ? ARCTIC_ZERO : is_one);
}

static SatNumber *entry(const Search *search, size_t factor, size_t row, size_t column) {
    const size_t size = search->shape.dimension;
    return &search->entries[(factor * size + row) * size + column];
}

static SatNumber letter_entry(const Search *search, const Factor *letter, size_t i, size_t j) {
    const MatrixShape *shape = &search->shape;
    const bool is_first = i == 0 && j == 0;
    if (!shape->is_arctic && i == shape->dimension - 1)
        return sat_constant(i == j);
    if (!letter->estimate || (letter->is_marked && i > 0))
        return neutral(shape, is_first);
    if (shape->is_arctic)
        return sat_number(search->sat, neutral(shape, is_first).least,
                          shape->most_in_letter + ARCTIC_ZERO);
    if (j == 0 && !search->products->first_removable)
        return sat_constant(is_first);
    if (!shape->diagonal_ones || i < j)
        return sat_number(search->sat, 0, shape->most_in_letter);
    const SatNumber number = sat_number(search->sat, 0, i == j);
    sat_require_gap(search->sat, SAT_TRUE, search->diagonal[i], number, 0, 0);
    return number;
}

static SatNumber arctic_entry(const Search *search, const Factor *product, size_t i, size_t j) {
    SatNumber terms[MATRIX_MOST_DIMENSION];
    for (size_t k = 0; k < search->shape.dimension; k++) {
        const SatNumber a = *entry(search, product->left, i, k),
                        b = *entry(search, product->right, k, j);
        if (product->estimate & ESTIMATE_BELOW) // it must not be rounded up, so not both are -1
            SAT_CLAUSE(search->sat, -sat_at_least(a, ARCTIC_MINUS_ONE),
                       sat_at_least(a, ARCTIC_ZERO), -sat_at_least(b, ARCTIC_MINUS_ONE),
                       sat_at_least(b, ARCTIC_ZERO));
        terms[k] = sat_combine(search->sat, multiply_arctic, a, b,
                               search->shape.most_in_product + ARCTIC_ZERO, product->estimate);
    }
    return sat_maximum(search->sat, terms, search->shape.dimension, product->estimate);
}

static SatNumber natural_entry(const Search *search, const Factor *product, size_t i, size_t j) {
    const int most = search->shape.most_in_product;
    SatNumber sum = sat_constant(0);
    for (size_t k = 0; k < search->shape.dimension; k++) {
        const SatNumber term =
            sat_combine(search->sat, multiply, *entry(search, product->left, i, k),
                        *entry(search, product->right, k, j), most, product->estimate);
        sum = sat_combine(search->sat, add, sum, term, most, product->estimate);
    }
    return sum;
}

static void encode_factor(const Search *search, size_t index) {
    const Factor *factor = products_factor(search->products, index);
    for (size_t i = 0; i < search->shape.dimension; i++)
        for (size_t j = 0; j < search->shape.dimension; j++)
            if (index < search->products->empty)
                *entry(search, index, i, j) = letter_entry(search, factor, i, j);
            else if (index == search->products->empty)
                *entry(search, index, i, j) = neutral(&search->shape, i == j);
            else if (search->shape.is_arctic)
                *entry(search, index, i, j) = arctic_entry(search, factor, i, j);
            else
                *entry(search, index, i, j) = natural_entry(search, factor, i, j);
}

// The rule does not grow, and it falls if `falls` holds.
static void encode_rule(const Search *search, const uint32_t *sides, Literal falls) {
    const size_t size = search->shape.dimension;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++) {
            const SatNumber left = *entry(search, sides[0], i, j),
                            right = *entry(search, sides[1], i, j);
            sat_require_gap(search->sat, SAT_TRUE, left, right, 0, 0);
            if (search->shape.is_arctic)
                sat_require_gap(search->sat, falls, left, right, 1, ARCTIC_MINUS_ONE);
            else if (i == 0 && j == size - 1)
                sat_require_gap(search->sat, falls, left, right, 1, 0);
        }
}

static void encode_diagonal(Search *search) {
    SatNumber ones = sat_constant(2); // in the corners
    for (size_t i = 1; i + 1 < search->shape.dimension; i++) {
        search->diagonal[i] = sat_number(search->sat, 0, 1);
        ones = sat_combine(search->sat, add, ones, search->diagonal[i], search->shape.diagonal_ones,
                           ESTIMATE_ABOVE);
    }
}

static Interpretation *decode(const Search *search) {
    const size_t size = search->shape.dimension, letter_count = search->products->empty;
    Interpretation *matrices = interpretation_new(search->shape.is_arctic, size, letter_count);
    for (size_t i = 0; i < letter_count * size * size; i++) {
        const int value = sat_value(search->sat, search->entries[i]);
        if (search->shape.is_arctic)
            matrices->entries[i] =
                value == ARCTIC_MINUS_INFINITY ? MINUS_INFINITY : value - ARCTIC_ZERO;
        else
            matrices->entries[i] = value;
    }
    return matrices;
}

Interpretation *matrices_search(Attempt *attempt, MatrixShape shape) {
    if (!shape.dimension || shape.dimension > MATRIX_MOST_DIMENSION)
        return NULL;
    g_autoptr(Products) products = products_new(attempt);
    const size_t count = products ? products->factors->len * shape.dimension * shape.dimension : 0;
    if (!count || count > attempt->budget->memory / 2 / sizeof(SatNumber))
        return NULL;
    g_autoptr(Sat) sat = sat_new(&attempt->work, attempt->budget);
    g_autofree SatNumber *entries = g_new0(SatNumber, count);
    g_autofree Literal *falls = g_new(Literal, products->count + 1);
    Search search = {.shape = shape, .sat = sat, .products = products, .entries = entries};
    if (shape.diagonal_ones)
        encode_diagonal(&search);
    for (size_t i = 0; i < products->factors->len && !sat_is_spent(sat); i++)
        encode_factor(&search, i);
    for (size_t i = 0; i < products->count && !sat_is_spent(sat); i++) {
        if (i < products->first_removable)
            falls[i] = SAT_FALSE;
        else
            falls[i] = shape.diagonal_ones ? SAT_TRUE : sat_variable(sat);
        encode_rule(&search, &products->sides[2 * i], falls[i]);
    }
    if (!sat_is_spent(sat))
        sat_add(sat, falls, products->count);
    return sat_solve(sat) ? decode(&search) : NULL;
}
