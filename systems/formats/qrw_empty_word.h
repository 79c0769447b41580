// Right sides such as `1`, `id` or `λ`, which name the empty word unless they are letters.
#ifndef QRW_SYSTEMS_FORMATS_QRW_EMPTY_WORD_H
#define QRW_SYSTEMS_FORMATS_QRW_EMPTY_WORD_H

#include "engine/core/alphabet.h"
#include "systems/formats/qrw_outline.h"

// Empties those that the declared letters do not spell.
void empty_words_resolve_declared(Outline *outline, Alphabet *alphabet);

// Empties those that no other side shows to be letters, and fails on one that may be either.
// `separated` says that each token is a letter.
bool empty_words_resolve_inferred(Outline *outline, bool separated, GError **error);

#endif
