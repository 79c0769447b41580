// Left-divisibility in a monoid with a finite Garside family, which need not have a Delta. Words
// have no inverses.
#ifndef QRW_ENGINE_MONOID_REVERSING_H
#define QRW_ENGINE_MONOID_REVERSING_H

#include "engine/monoid/letter_order.h"
#include "engine/monoid/sweeps.h"

// Each says whether its result exists, and if so replaces u with a word for it. None of that holds
// if `stop` gets set.
typedef bool Reversing(const Sweeps *sweeps, LetterOrder *order, Word *u, Span v, Stop *stop);

// The w with u w = v.
Reversing reversing_divide;

// These need a join for any two letters that have a common multiple.
Reversing reversing_gcd, reversing_lcm;

#endif
