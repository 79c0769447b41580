// Polynomials that bound the worst case at every length, each with its certificate.
#ifndef QRW_ENGINE_GROWTH_UPPER_H
#define QRW_ENGINE_GROWTH_UPPER_H

#include "engine/base/budget.h"
#include "engine/core/certificate.h"

#include <gmp.h>

enum {
    GROWTH_MOST_DEGREE = 32
};

#define UPPER_BRIEF_WORK UINT64_C(50000000)  // some tens of milliseconds
#define UPPER_FULL_WORK UINT64_C(4000000000) // a few seconds

typedef struct {
    unsigned degree;
    mpq_t coefficients[GROWTH_MOST_DEGREE + 1]; // of 1, p, ...; it holds for every p >= 1
    json_t *certificate;
} UpperBound;

// A bound of at most that degree for a listed system, as small as it readily can be. Asking for a
// lower degree than the one returned may still succeed. `work` is a counted limit, or UINT64_MAX.
// NULL if none is found, as always where a rule lengthens or linear_program_missing says so; `stop`
// is then what the budget said, or STOP_NONE.
UpperBound *upper_bound_find(const System *system, unsigned degree, uint64_t work,
                             const Budget *budget, Stop *stop);

// p(p-1)/2, for a system that is known to be of class (3,3).
UpperBound *upper_bound_of_class(const System *system);

void upper_bound_free(UpperBound *bound); // of NULL too
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UpperBound, upper_bound_free)

// Whether `a` is less than `b` for all large p.
bool upper_bound_is_less(const UpperBound *a, const UpperBound *b);

// Rounded down; it saturates at UINT64_MAX.
uint64_t upper_bound_at(const UpperBound *bound, size_t p);

#endif
