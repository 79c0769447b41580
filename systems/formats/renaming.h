// New names for the letters that a format cannot spell.
#ifndef QRW_SYSTEMS_FORMATS_RENAMING_H
#define QRW_SYSTEMS_FORMATS_RENAMING_H

#include "engine/core/alphabet.h"
#include "systems/text/range.h"

// Whether a name is still the same once a file that holds it has been decoded.
bool renaming_survives_decoding(Range name);

// The same letters, where each name that `can_spell` refuses becomes an unused one of x1, x2, ….
// For each of those, a line "x1 stands for NAME" goes to `out`, after `comment_start`.
Alphabet *renaming_apply(const Alphabet *alphabet, bool (*can_spell)(const char *name),
                         const char *comment_start, GString *out);

#endif
