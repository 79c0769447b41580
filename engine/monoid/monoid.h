// A normalisation as arithmetic on elements, whether it has a table or only a function. Working
// on elements keeps an open alphabet from taking in every letter met on the way.
#ifndef QRW_ENGINE_MONOID_MONOID_H
#define QRW_ENGINE_MONOID_MONOID_H

#include "engine/core/system.h"

typedef struct {
    PairFunction *function;
    Alphabet *alphabet; // whose elements these are; NULL where an element is just a Letter
    void *one;          // or NULL
    void *delta;        // NULL unless the monoid is Garside
    void *scratch;
} Monoid;

// `one` is the letter that stands for 1, or NO_LETTER.
Monoid monoid_of_system(const System *system, ClassIdentity identity, Letter one);
void monoid_clear(Monoid *monoid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Monoid, monoid_clear)

void monoid_element(const Monoid *monoid, Letter letter, void *element);
Letter monoid_letter(const Monoid *monoid, const void *element);

// Replaces s with the t for which s t = Delta.
void monoid_complement(const Monoid *monoid, void *element);

// Replaces s with Delta^-power s Delta^power.
void monoid_twist(const Monoid *monoid, void *element, int64_t power);

// Says that this system takes no inverses; returns false.
bool monoid_fail_inverses(const System *system, GError **error);

#endif
