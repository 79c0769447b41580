// What the rules show of their letters where no list names them: where a letter ends in a run.
#ifndef QRW_SYSTEMS_FORMATS_QRW_INFERENCE_H
#define QRW_SYSTEMS_FORMATS_QRW_INFERENCE_H

#include "engine/core/alphabet.h"
#include "systems/formats/qrw_outline.h"

// Takes one character or TeX command, with its accents, primes and subscript. With `indices`, it
// takes the digits after it too, unless it is a digit itself.
Range characters_take_letter(Range *run, bool indices);

// Finds out whether digits are indices, as in `s2s1 -> s1s2`, or letters, as in `a0 -> 0a`. Fails
// if they may be either.
MUST_USE bool characters_have_indices(const Outline *outline, bool *indices, GError **error);

// Right sides such as `1`, `id` or `λ`, which name the empty word unless they are letters.

// Empties those that the declared letters do not spell.
void empty_words_resolve_declared(Outline *outline, Alphabet *alphabet);

// Empties those that no other side shows to be letters, and fails on one that may be either.
// `separated` says that each token is a letter.
MUST_USE bool empty_words_resolve_inferred(Outline *outline, bool separated, GError **error);

#endif
