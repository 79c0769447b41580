// What the writers share: new names for the letters that a format cannot spell, and comments.
#ifndef QRW_SYSTEMS_FORMATS_EXPORT_H
#define QRW_SYSTEMS_FORMATS_EXPORT_H

#include "engine/core/alphabet.h"
#include "engine/core/system.h"
#include "systems/text/range.h"

// New names for the letters that a format cannot spell.

// Whether a name is still the same once a file that holds it has been decoded.
bool renaming_survives_decoding(Range name);

// The same letters, where each name that `can_spell` refuses becomes an unused one of x1, x2, ….
// For each of those, a line "x1 stands for NAME" goes to `out`, after `comment_start`.
Alphabet *renaming_apply(const Alphabet *alphabet, bool (*can_spell)(const char *name),
                         const char *comment_start, GString *out);

// The letters under names that `can_spell` accepts. `comments` gets one line, after `start`, for
// each note, for the neutral letter, which no such format has, and for each renaming.
Alphabet *export_names(const System *system, const GPtrArray *notes,
                       bool (*can_spell)(const char *name), const char *start, GString *comments);

// "x", with as many underscores as keep it from being a letter's name. Release it with g_free.
char *export_variable(Alphabet *names);

#endif
