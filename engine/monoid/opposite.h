// Right-divisibility in a monoid is left-divisibility in its opposite, where products are read
// backwards. This gives the opposite of a monoid with a Garside family a greedy normalisation too.
#ifndef QRW_ENGINE_MONOID_OPPOSITE_H
#define QRW_ENGINE_MONOID_OPPOSITE_H

#include "engine/monoid/sweeps.h"

typedef struct {
    Sweeps sweeps; // of the opposite: those of the monoid itself, if the two are isomorphic
    System *own;   // the system of `sweeps`, if it was made here
    Word *images;  // of the letters, if they are neither the family's nor the letters themselves
} Opposite;

// Fails, with the reason, unless the system is a family with `reverse`, or has a table and either a
// Delta or relations that hold backwards. It must satisfy NEED_GARSIDE_FAMILY.
MUST_USE bool opposite_find(const Sweeps *sweeps, Opposite *opposite, Stop *stop, GError **error);

void opposite_clear(Opposite *opposite);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Opposite, opposite_clear)

// Takes a word of the monoid, which may have inverses, to the opposite, or from there back.
void opposite_word(const Opposite *opposite, Word *word);

#endif
