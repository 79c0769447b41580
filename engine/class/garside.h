// What a table says about its monoid being Garside.
#ifndef QRW_ENGINE_CLASS_GARSIDE_H
#define QRW_ENGINE_CLASS_GARSIDE_H

#include "engine/base/truth.h"
#include "engine/core/system.h"

// The complements, if a normalisation of class (3,3) with neutral letter `e` has a letter Delta
// that stays in front of every letter, and s -> t with F(s t) = Delta e permutes the letters.
// Then putting Delta in front is injective on normal words and every letter divides Delta on both
// sides, so the monoid is cancellative and embeds in its group of fractions.
// Otherwise NULL. Release it with g_free.
Letter *garside_complements(const PairTable *table, Letter e);

// Whether s left-divides s' whenever F(s t) = s' t'.
typedef struct {
    Truth holds;
    Letter pair[2]; // for "no"
    Letter unit;    // a letter other than `e` that has a right inverse, or NO_LETTER
} LeftWeighting;

// For a normalisation, in its monoid with e = 1. `e` may be NO_LETTER.
LeftWeighting garside_left_weighting(const PairTable *table, Letter e, ClassIdentity identity);

#endif
