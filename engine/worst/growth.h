// A polynomial in p through the worst cases that were computed. It is a fit, never a theorem.
#ifndef QRW_ENGINE_WORST_GROWTH_H
#define QRW_ENGINE_WORST_GROWTH_H

#include <glib.h>
#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    GROWTH_MOST_DEGREE = 16,
    GROWTH_MOST_SKIPPED = 3
};

typedef struct {
    size_t p;
    size_t steps;
    bool exact; // or else a lower bound
} GrowthPoint;

typedef struct {
    unsigned degree;
    mpq_t coefficients[GROWTH_MOST_DEGREE + 1]; // of 1, p, p^2, ...
    size_t from, to;                            // the least and the greatest p that it fits
    size_t skipped;                             // exact values before `from`
    size_t spare; // exact values that it fits beyond the degree + 1 that fix it
} Growth;

// The polynomial of least degree through the exact points with two to spare, or through all but
// the first few with three to spare. NULL if there is none, or if a lower bound refutes it.
// The points rise in p, at any spacing. Costs their number times the degree.
Growth *growth_fit(const GrowthPoint *points, size_t count);

void growth_free(Growth *growth);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Growth, growth_free)

// "(p^3 - p)/6", to release with g_free.
char *growth_spell(const Growth *growth);

// "-1/6", to release with g_free.
char *growth_spell_coefficient(const Growth *growth, unsigned power);

#endif
