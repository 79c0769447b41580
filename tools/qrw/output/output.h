// Where results go: standard output, or a file that appears whole or not at all.
#ifndef QRW_TOOLS_QRW_OUTPUT_OUTPUT_H
#define QRW_TOOLS_QRW_OUTPUT_OUTPUT_H

#include "engine/base/error.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;  // NULL for standard output
    char *draft; // the file being written, which takes the place of `path` at the end
} Output;

// Whether `format` is among `endings`, which spaces separate: "txt json".
bool endings_hold(const char *endings, const char *format);

// A `path` of NULL or "-" leaves standard output.
bool output_redirect(Output *output, const char *path, GError **error);

// Fails if anything could not be written, unless the reader has closed the pipe.
bool output_commit(Output *output, GError **error);
void output_discard(Output *output);

#endif
