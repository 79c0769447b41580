// The optional programs that turn a script into a picture: gnuplot and those of Graphviz.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_CHILD_PROCESS_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_CHILD_PROCESS_H

#include "engine/base/error.h"

#include <stdio.h>

// Whether `program` is on the PATH. Ask before a long computation. The error names the Debian
// package to install, and the ending that gives the script instead.
MUST_USE bool child_process_check(const char *program, const char *package, GError **error);

// Starts `argv`, which ends with NULL, without a shell. It reads `script` on its standard input,
// and its standard output is copied to `out`. If it fails, the error holds its standard error.
MUST_USE bool child_process_run(const char *const *argv, const char *script, FILE *out,
                                GError **error);

#endif
