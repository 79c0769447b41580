// A formula in p through the worst cases that were computed. It is a fit, never a theorem.
#ifndef QRW_ENGINE_WORST_FIT_H
#define QRW_ENGINE_WORST_FIT_H

#include <glib.h>
#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

enum {
    FIT_MOST_DEGREE = 16,
    FIT_MOST_PERIOD = 12, // but Turán numbers may have any
    FIT_MOST_SKIPPED = 3
};

typedef struct {
    size_t p;
    size_t steps;
    bool exact; // or else a lower bound
} FitPoint;

// A polynomial plus offsets[p % period].
typedef struct {
    unsigned degree;
    mpq_t coefficients[FIT_MOST_DEGREE + 1]; // of 1, p, p^2, ...
    size_t period;
    mpq_t *offsets;  // the first is 0
    bool is_turan;   // it counts the edges of the balanced complete `period`-partite graph
    size_t from, to; // the least and the greatest p that it fits
    size_t skipped;  // exact values before `from`
    size_t spare;    // exact values that it fits beyond those that fix it
} Fit;

// Turán numbers, or else the formula with the fewest unknowns, through the exact points or all but
// the first few. NULL if none has values to spare, if a lower bound refutes it, or if it is the
// bound p(p-1)/2, which short words often attain and long ones do not.
// The points rise in p, at any spacing.
Fit *fit_find(const FitPoint *points, size_t count);

void fit_free(Fit *fit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fit, fit_free)

// "t(p, 6)", "p^2/2 + (0, -1/2)[p mod 2]", or the polynomial if there is no period; to release with
// g_free.
char *fit_spell(const Fit *fit);

#endif
