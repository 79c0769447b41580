// Which encoding some bytes are in, and the same text in UTF-8.
#ifndef QRW_SYSTEMS_TEXT_ENCODING_H
#define QRW_SYSTEMS_TEXT_ENCODING_H

#include <glib.h>

// Takes over `bytes`, which has room for one more, and returns the text as valid UTF-8, which may
// hold NULs, to release with g_free. If the bytes stop making sense, it is the text before that
// place, and `*problem` says why; otherwise that is NULL.
char *encoding_to_utf8(char *bytes, size_t size, size_t *length, const char **problem);

#endif
