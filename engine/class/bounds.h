// The bounds p(p-1)/2 and 2^p - p - 1, and which of them a system is proved to obey.
#ifndef QRW_ENGINE_CLASS_BOUNDS_H
#define QRW_ENGINE_CLASS_BOUNDS_H

#include "engine/base/budget.h"
#include "engine/core/certificate.h"

// Past this, a family's theorem stands in for its 10^9 triples.
enum {
    SCANNED_LETTERS = 1000
};

// Both saturate at UINT64_MAX.
uint64_t bound_quadratic(size_t p);
uint64_t bound_exponential(size_t p);

// The better bound that a class gives, or UINT64_MAX for none.
uint64_t bound_of_class(ClassIdentity identity, size_t p);

// "quadratic", "exponential" or NULL.
const char *bound_name(ClassIdentity identity);

// Whether its family's theorem gives the class: where it settles it, or the table is large.
bool bound_is_by_theorem(const System *system);

// The class identities of a system that is no R_e: by that theorem, or from the triples of its
// table. If the budget runs out, it claims nothing and sets `stop`, which may be NULL.
ClassIdentity bound_find_class(const System *system, const Budget *budget, Stop *stop);

// Fails with an internal error if `steps` from a word of length p exceed the proved bound.
// An infinite sequence counts as UINT64_MAX steps.
MUST_USE bool bound_check(ClassIdentity identity, size_t p, uint64_t steps, GError **error);

// The certificate that a system, or its R, has those identities. For a large built-in family it
// cites the family's theorem, which needs no identity where it only makes normal forms unique.
json_t *class_certificate(const System *system, ClassIdentity identity);

#endif
