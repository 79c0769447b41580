// Where results go: standard output, or a file that appears whole or not at all.
#ifndef QRW_TOOLS_QRW_OUTPUT_H
#define QRW_TOOLS_QRW_OUTPUT_H

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;  // NULL for standard output
    char *draft; // the file being written, which takes the place of `path` at the end
    size_t size;
    int failure; // the errno of the first write that failed
} Output;

// These two return NULL, or what is wrong, to release with g_free.

// A `path` of NULL or "-" leaves standard output.
G_GNUC_WARN_UNUSED_RESULT char *output_redirect(Output *output, const char *path);

// A reader that has closed the pipe is no failure. If nothing was written, a file stays as it was.
G_GNUC_WARN_UNUSED_RESULT char *output_commit(Output *output);

// A QrwWrite.
bool output_write(void *output, const char *bytes, size_t size);

void output_discard(Output *output);

#endif
