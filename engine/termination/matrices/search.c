// An arctic entry is encoded as one more than its value, and minus infinity as 0.
#include "engine/termination/matrices/search.h"

#include "engine/termination/matrices/products.h"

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

static int multiply_arctic(int a, int b) {
    return a && b ? a + b - 1 : 0;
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
        return sat_constant(is_first);
    if (shape->is_arctic)
        return sat_number(search->sat, is_first, shape->most_in_letter + 1);
    if (j == 0 && !search->products->first_removable)
        return sat_constant(is_first);
    if (!shape->diagonal_ones || i < j)
        return sat_number(search->sat, 0, shape->most_in_letter);
    const SatNumber number = sat_number(search->sat, 0, i == j);
    sat_require_gap(search->sat, SAT_TRUE, search->diagonal[i], number, 0, 0);
    return number;
}

static SatNumber product_entry(const Search *search, const Factor *product, size_t i, size_t j) {
    const MatrixShape *shape = &search->shape;
    const int most = shape->most_in_product + shape->is_arctic;
    SatNumber terms[MATRIX_MOST_DIMENSION], sum = sat_constant(0);
    for (size_t k = 0; k < shape->dimension; k++)
        terms[k] = sat_combine(search->sat, shape->is_arctic ? multiply_arctic : multiply,
                               *entry(search, product->left, i, k),
                               *entry(search, product->right, k, j), most, product->estimate);
    if (shape->is_arctic)
        return sat_maximum(search->sat, terms, shape->dimension, product->estimate);
    for (size_t k = 0; k < shape->dimension; k++)
        sum = sat_combine(search->sat, add, sum, terms[k], most, product->estimate);
    return sum;
}

static void encode_factor(const Search *search, size_t index) {
    const Factor *factor = products_factor(search->products, index);
    for (size_t i = 0; i < search->shape.dimension; i++)
        for (size_t j = 0; j < search->shape.dimension; j++)
            if (index < search->products->empty)
                *entry(search, index, i, j) = letter_entry(search, factor, i, j);
            else if (index == search->products->empty)
                *entry(search, index, i, j) = sat_constant(i == j);
            else
                *entry(search, index, i, j) = product_entry(search, factor, i, j);
}

// The rule does not grow, and it falls if `falls` holds.
static void encode_rule(const Search *search, const uint32_t *sides, Literal falls) {
    const size_t size = search->shape.dimension;
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++) {
            const SatNumber left = *entry(search, sides[0], i, j),
                            right = *entry(search, sides[1], i, j);
            sat_require_gap(search->sat, SAT_TRUE, left, right, 0, 0);
            if (search->shape.is_arctic || (i == 0 && j == size - 1))
                sat_require_gap(search->sat, falls, left, right, 1, search->shape.is_arctic);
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
        matrices->entries[i] = sat_value(search->sat, search->entries[i]) - search->shape.is_arctic;
        if (matrices->entries[i] < 0)
            matrices->entries[i] = MINUS_INFINITY;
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
