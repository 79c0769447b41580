// Text as people save it, decoded once for every reader.
#ifndef QRW_SYSTEMS_TEXT_SOURCE_H
#define QRW_SYSTEMS_TEXT_SOURCE_H

#include "engine/base/error.h"

// Valid UTF-8 in composed form (NFC), with LF line ends and no mark, NUL or other control
// character but tabs.
typedef struct {
    char *name; // for messages: a path, "<stdin>", "word"
    char *text; // ends with a NUL
    size_t length;
} Source;

// `path` may be "-" for standard input.
MUST_USE Source *source_read(const char *path, GError **error);
MUST_USE Source *source_decode(const char *name, const char *bytes, size_t size, GError **error);

// The same, but takes over `bytes`, a block from g_malloc.
MUST_USE Source *source_adopt(const char *name, char *bytes, size_t size, GError **error);

// A command-line argument: the file after an `@`, or else the text itself under `name`.
MUST_USE Source *source_from_argument(const char *name, const char *argument, GError **error);

Source *source_copy(const Source *source);
void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)

// Sets an input error "name:line:column: cause" for the place `at` in the text; returns false.
bool source_fail(const Source *source, const char *at, GError **error, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

#endif
