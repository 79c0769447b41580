// Divisibility in the group of a Garside monoid, where u left-divides v if u^-1 v is in the monoid.
// Words may have inverses, and `sweeps` must be those of a monoid with a Delta.
#ifndef QRW_ENGINE_MONOID_FRACTION_H
#define QRW_ENGINE_MONOID_FRACTION_H

#include "engine/monoid/sweeps.h"

// The normal words f and g without a common left-divisor, for which `word` is f^-1 g.
// Fails only as sweeps_normalise does.
MUST_USE bool fraction_split(const Sweeps *sweeps, Span word, Word *denominator, Word *numerator,
                             Stop *stop, GError **error);

// These two replace u with a word for the result, unless `stop` gets set.

// Whether u left-divides v. The result is u^-1 v.
bool fraction_divide(const Sweeps *sweeps, Word *u, Span v, Stop *stop);

void fraction_gcd(const Sweeps *sweeps, Word *u, Span v, Stop *stop);

void word_invert(Word *word);

#endif
