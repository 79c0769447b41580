// Without a `letters:` line any sign or word may be a letter, so a label or a remark could pass for
// part of a rule. Each letter must therefore show by its use that it is one.
#ifndef QRW_SYSTEMS_FORMATS_QRW_AMBIGUITY_H
#define QRW_SYSTEMS_FORMATS_QRW_AMBIGUITY_H

#include "engine/core/alphabet.h"
#include "engine/core/rules.h"
#include "systems/formats/qrw_outline.h"

// Fails, with both readings, if the rules that were read from the outline have a second plausible
// one. `separated` says that each token was taken for a letter.
MUST_USE bool ambiguity_check(const Outline *outline, const Alphabet *alphabet, const Rules *rules,
                              bool separated, GError **error);

// Sets the error for `text`, which may be `one` or `other`; returns false.
bool ambiguity_fail(const Source *source, Range text, const char *one, const char *other,
                    GError **error);

#endif
