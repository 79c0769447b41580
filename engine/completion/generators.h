// A presentation with generators added, each of which stands for a word of the given ones.
#ifndef QRW_ENGINE_COMPLETION_GENERATORS_H
#define QRW_ENGINE_COMPLETION_GENERATORS_H

#include "engine/core/system.h"

// A letter for each word, named by running its letters together, and unlike any name of `taken`,
// which may be NULL. A word of one letter keeps that name, and the empty word is called 1.
Alphabet *generators_name(const Alphabet *given, const GArray *words, Alphabet *taken);

// The added letters come first, and their definitions last, after the relations of `given`.
System *generators_add(const System *given, const GArray *added);

// Appends a word of such a system as a word of the given letters.
void generators_expand(const GArray *added, Span word, Word *expanded);

#endif
