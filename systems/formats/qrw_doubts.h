// Without a `letters:` line any sign may be a letter. So rules pasted with their numbers, quotes or
// TeX would read as other rules; these checks ask which was meant.
#ifndef QRW_SYSTEMS_FORMATS_QRW_DOUBTS_H
#define QRW_SYSTEMS_FORMATS_QRW_DOUBTS_H

#include "engine/core/alphabet.h"
#include "engine/core/rules.h"
#include "systems/formats/qrw_outline.h"

// `run_together` says that each character is a letter.
bool doubts_check_signs(const Outline *outline, bool run_together, GError **error);

// Refuses a right side such as `1` or `λ`, unless the other rules show it to be a letter.
bool doubts_check_empty_words(const Outline *outline, const Alphabet *alphabet, const Rules *rules,
                              GError **error);

#endif
