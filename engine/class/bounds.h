// The bounds p(p-1)/2 and 2^p - p - 1, and which of them a system is proved to obey.
#ifndef QRW_ENGINE_CLASS_BOUNDS_H
#define QRW_ENGINE_CLASS_BOUNDS_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

// Both saturate at UINT64_MAX.
uint64_t bound_quadratic(size_t p);
uint64_t bound_exponential(size_t p);

// The better bound that a class gives, or UINT64_MAX for none.
uint64_t bound_of_class(ClassIdentity identity, size_t p);

// "quadratic", "exponential" or NULL.
const char *bound_name(ClassIdentity identity);

// The class identities that are proved of a system, or of R if it is R_e: from its family's
// theorem where that settles it or the table is large, and otherwise from the triples, which may
// list the system. Claims nothing if the budget runs out; otherwise the table keeps the answer.
ClassIdentity bound_find_class(System *system, const Budget *budget);

// Fails with an internal error if `steps` from a word of length p exceed the proved bound.
// An infinite sequence counts as UINT64_MAX steps.
bool bound_check(ClassIdentity identity, size_t p, uint64_t steps, GError **error);

#endif
