// The answer of `termination`, in the convention of the Termination Competition.
#ifndef QRW_TOOLS_QRW_REPORTS_VERDICT_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_VERDICT_REPORT_H

#include "engine/termination/verdict.h"

#include <jansson.h>
#include <stdio.h>

// The answer alone on a line, and then why.
void verdict_print(FILE *out, const System *system, const Verdict *verdict);

json_t *verdict_json(const System *system, const Verdict *verdict);

#endif
