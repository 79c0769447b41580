// A function is given by its values below the period. Composing two needs no variables but those of
// the result, where a product of matrices needs some for every term.
#include "engine/termination/matrices/products.h"
#include "engine/termination/matrices/search.h"

typedef struct {
    Sat *sat;
    int period, most;
    SatNumber *values; // `period` of them for each factor
} Functions;

static SatNumber value_at(const Functions *functions, size_t factor, int x) {
    SatNumber value =
        functions->values[factor * (size_t)functions->period + (size_t)(x % functions->period)];
    value.least += x - x % functions->period;
    value.most += x - x % functions->period;
    return value;
}

static void encode_composition(const Functions *functions, const Factor *product, int x,
                               SatNumber result) {
    const SatNumber inner = value_at(functions, product->right, x);
    for (int y = inner.least; y <= inner.most; y++) {
        const SatNumber outer = value_at(functions, product->left, y);
        for (int z = outer.least; z <= MIN(outer.most, result.most + 1); z++) {
            if (product->estimate & ESTIMATE_ABOVE)
                SAT_CLAUSE(functions->sat, -sat_at_least(inner, y), -sat_at_least(outer, z),
                           sat_at_least(result, z));
            if (product->estimate & ESTIMATE_BELOW)
                SAT_CLAUSE(functions->sat, sat_at_least(inner, y + 1), sat_at_least(outer, z + 1),
                           -sat_at_least(result, z + 1));
        }
    }
}

static void encode_factor(const Functions *functions, const Products *products, size_t index) {
    const Factor *factor = products_factor(products, index);
    const bool is_identity = index == products->empty || !factor->estimate;
    SatNumber *values = &functions->values[index * (size_t)functions->period];
    for (int x = 0; x < functions->period; x++)
        values[x] = is_identity ? sat_constant(x) : sat_number(functions->sat, 0, functions->most);
    for (int x = 0; x < functions->period && !is_identity; x++) {
        sat_require_gap(functions->sat, SAT_TRUE, value_at(functions, index, x + 1), values[x], 0,
                        0);
        if (index > products->empty)
            encode_composition(functions, factor, x, values[x]);
    }
}

// With d for the period, the number x becomes the column of the multiples d floor((x - i) / d).
// The matrix of a letter maps that to the column for f(x), and that of a marked one to f(x) itself.
static Interpretation *decode(const Functions *functions, const Products *products) {
    const int period = functions->period;
    Interpretation *matrices = interpretation_new(true, (size_t)period, products->empty);
    for (size_t letter = 0; letter < products->empty; letter++)
        for (int x = 0; x < period; x++) {
            const int value = sat_value(functions->sat, value_at(functions, letter, x));
            for (int i = 0; i < period; i++) {
                int64_t *entry = &interpretation_row(matrices, letter, (size_t)i)[x];
                if (products_factor(products, letter)->is_marked)
                    *entry = i ? MINUS_INFINITY : value;
                else
                    *entry = value - i - (value - i + period) % period;
            }
        }
    return matrices;
}

Interpretation *periodic_search(Attempt *attempt, int period, int most) {
    if (period < 1 || period > MATRIX_MOST_DIMENSION)
        return NULL;
    g_autoptr(Products) products = products_new(attempt);
    if (!products)
        return NULL;
    g_autoptr(Sat) sat = sat_new(&attempt->work, attempt->budget);
    g_autofree SatNumber *values = g_new0(SatNumber, products->factors->len * (size_t)period);
    g_autofree Literal *falls = g_new(Literal, products->count + 1);
    const Functions functions = {sat, period, most, values};
    for (size_t i = 0; i < products->factors->len && !sat_is_spent(sat); i++)
        encode_factor(&functions, products, i);
    for (size_t i = 0; i < products->count; i++) {
        falls[i] = i < products->first_removable ? SAT_FALSE : sat_variable(sat);
        for (int x = 0; x < period && !sat_is_spent(sat); x++) {
            const SatNumber left = value_at(&functions, products->sides[2 * i], x),
                            right = value_at(&functions, products->sides[2 * i + 1], x);
            sat_require_gap(sat, SAT_TRUE, left, right, 0, 0);
            sat_require_gap(sat, falls[i], left, right, 1, 0);
        }
    }
    sat_add(sat, falls, products->count);
    return sat_solve(sat) ? decode(&functions, products) : NULL;
}
