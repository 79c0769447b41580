// The map F of an Artin-Tits monoid, in two forms. A letter is named by its shortlex-least word.
#ifndef QRW_SYSTEMS_COXETER_GREEDY_H
#define QRW_SYSTEMS_COXETER_GREEDY_H

#include "engine/core/pair_function.h"
#include "systems/coxeter/shadow.h"

// On the members of `shadow`, which it takes over; `finite` is whether the group is.
PairFunction *greedy_on_shadow(Shadow *shadow, bool finite);

// On the elements of a finite group that is too large to list. Takes over `roots`.
PairFunction *greedy_on_permutations(Roots *roots);

// For these two:

// Everything that depends only on whether the group is finite.
PairFunction greedy_header(const PairFunctionOps *ops, size_t element_size, double letter_count,
                           bool finite);

// Appends the name of a word in the generators.
void greedy_name(const uint8_t *word, size_t length, GString *out);

// The word in the generators that `name` starts with.
GByteArray *greedy_parse(const char *name, unsigned rank);

#endif
