// The WORD syntax; docs/reference/input.md defines it.
#ifndef QRW_SYSTEMS_TEXT_WORD_READER_H
#define QRW_SYSTEMS_TEXT_WORD_READER_H

#include "engine/core/system.h"
#include "systems/text/source.h"

// Reads all of `source` as one word. The alphabet grows only if it is open. With `as_element`, only
// the word's product matters: it may hold inverses, and run generators together. Each warning is
// added to `warnings`, which may be NULL, as a string to release with g_free.
MUST_USE bool word_read(System *system, const Source *source, bool as_element, Word *word,
                        GPtrArray *warnings, GError **error);

// The same for a command-line argument, which may be `@FILE` or `@-`.
MUST_USE bool word_read_argument(System *system, const char *argument, bool as_element, Word *word,
                                 GPtrArray *warnings, GError **error);

#endif
