// Letters that the rules make inverse to one another.
#ifndef QRW_ENGINE_CORE_INVERSES_H
#define QRW_ENGINE_CORE_INVERSES_H

#include "engine/core/system.h"

// The letter t if the rule is s t -> 1, and otherwise NO_LETTER.
Letter inverses_cancelled_by(const Rules *rules, RuleId id);

// For each letter s, a letter t with the rules s t -> 1 and t s -> 1, or NO_LETTER. If s has t,
// then t has s. Release the array with g_free.
Letter *inverses_find(const System *system);

// Replaces each INVERSE_LETTER of the word by such a letter, if they all have one.
void inverses_replace(const System *system, Word *word);

#endif
