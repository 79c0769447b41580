// The generating series of the paths in a graph, as a fraction in lowest terms.
#ifndef QRW_ENGINE_SOLVERS_RATIONAL_SERIES_H
#define QRW_ENGINE_SOLVERS_RATIONAL_SERIES_H

#include "engine/base/budget.h"

#include <gmp.h>

// The coefficients of 1, t, t^2, ...
typedef struct {
    mpz_t *at;
    size_t count;
} Coefficients;

// Both start with 1, and neither ends with 0.
typedef struct {
    Coefficients numerator, denominator;
} RationalSeries;

// Counts the paths from vertex 0 by their length. `matrix` holds, row by row, how many edges lead
// from each vertex to each. NULL if the budget sets `stop`, or if coefficients pass 4000 bits.
RationalSeries *rational_series_of_paths(const uint32_t *matrix, size_t vertices,
                                         const Budget *budget, Stop *stop);

// "(1 + t)/(1 - 2t + t^3)", to release with g_free.
char *rational_series_spell(const RationalSeries *series);

void rational_series_free(RationalSeries *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RationalSeries, rational_series_free)

#endif
