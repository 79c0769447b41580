// What the writers of other tools' formats share.
#ifndef QRW_SYSTEMS_FORMATS_EXPORT_H
#define QRW_SYSTEMS_FORMATS_EXPORT_H

#include "engine/core/system.h"

// The letters under names that `can_spell` accepts. `comments` gets one line, after `start`, for
// each note, for the neutral letter, which no such format has, and for each renaming.
Alphabet *export_names(const System *system, const GPtrArray *notes,
                       bool (*can_spell)(const char *name), const char *start, GString *comments);

// "x", with as many underscores as keep it from being a letter's name. Release it with g_free.
char *export_variable(Alphabet *names);

#endif
