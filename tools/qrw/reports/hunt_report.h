// What `hunt` found.
#ifndef QRW_TOOLS_QRW_REPORTS_HUNT_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_HUNT_REPORT_H

#include "tools/experiments/hunt/hunt.h"

#include <stdio.h>

// The arguments that decide the answer, as one could type them. Release it with g_free.
char *hunt_task_spell(const HuntTask *task);

// `format` is "txt", "json", "csv" (the distribution) or "qrw" (the best system, if there is one).
void hunt_report_print(FILE *out, const char *format, const HuntTask *task, const Hunt *hunt);

#endif
