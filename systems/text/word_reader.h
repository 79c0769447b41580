// The WORD syntax; docs/formats.md defines it.
#ifndef QRW_SYSTEMS_TEXT_WORD_READER_H
#define QRW_SYSTEMS_TEXT_WORD_READER_H

#include "engine/core/alphabet.h"
#include "systems/text/source.h"

// Reads all of `source` as one word over `alphabet`, which grows only if it is open.
bool word_read(Alphabet *alphabet, const Source *source, bool allow_inverses, Word *word,
               GError **error);

// The same for a command-line argument, which may be `@FILE` or `@-`.
bool word_read_argument(Alphabet *alphabet, const char *argument, bool allow_inverses, Word *word,
                        GError **error);

#endif
