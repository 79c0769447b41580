// Prints the steps of a run as they are taken, keeping none of them in memory.
#ifndef QRW_TOOLS_QRW_REPORTS_TRACE_H
#define QRW_TOOLS_QRW_REPORTS_TRACE_H

#include "engine/core/system.h"

#include <stdio.h>

typedef struct Trace Trace;

// `format` is "txt", "csv", "tex" or "json". For JSON it prints one value, the witness.
Trace *trace_begin(FILE *out, const char *format, const System *system, Span start, GError **error);

// An Observer whose context is the trace.
bool trace_step(void *context, Span word, Step step);

// Prints the last word, and frees the trace.
void trace_end(Trace *trace, Span word);

#endif
