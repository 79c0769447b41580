// Neutral letters: F(s e) = F(e s) = s e for every s.
#ifndef QRW_ENGINE_CORE_NEUTRAL_H
#define QRW_ENGINE_CORE_NEUTRAL_H

#include "engine/core/system.h"

// A letter s at which the rules of a listed system deny that `e` is neutral, or NO_LETTER.
Letter neutral_counterexample(const System *system, Letter e);

// A rule that applies to s e, or one that applies to e s and is not e s -> s e; or NO_RULE.
RuleId neutral_offending_rule(const System *system, Letter e, Letter s);

// The declared neutral letter, or else the one that the definition gives, or NO_LETTER. The two
// differ in meaning: the last letter of lex:n obeys the definition, but does not stand for 1.
Letter neutral_find(const System *system);

// The system whose R_e this one is, for a new last letter e. NULL unless this one is quadratic,
// has a table and shortens words.
System *neutral_pad(const System *system);

// Turns a word of R_e into the same word of R, `erased->unerased`. Inverses stay so.
void neutral_restore(const System *erased, Word *word);

// R_e, which takes over `whole` unless it fails. `whole` is listed, or declares its neutral letter.
MUST_USE System *neutral_without(System *whole, GError **error);

#endif
