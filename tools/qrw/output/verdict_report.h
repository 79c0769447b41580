// The answer of `termination`, in the convention of the Termination Competition.
#ifndef QRW_TOOLS_QRW_OUTPUT_VERDICT_REPORT_H
#define QRW_TOOLS_QRW_OUTPUT_VERDICT_REPORT_H

#include "engine/termination/verdict.h"

#include <jansson.h>
#include <stdio.h>

// "YES", "NO" or "MAYBE".
const char *verdict_answer(const Verdict *verdict);

// The reason in a few words, to release with g_free.
char *verdict_summary(const Verdict *verdict);

// The answer alone on a line, and then why.
void verdict_print(FILE *out, const System *system, const Verdict *verdict);

json_t *verdict_json(const System *system, const Verdict *verdict);

#endif
