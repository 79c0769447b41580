// The rows of `worst`, printed as they finish, and what can be said of them together.
#ifndef QRW_TOOLS_QRW_REPORTS_WORST_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_WORST_REPORT_H

#include "engine/worst/worst.h"

#include <stdio.h>

typedef struct WorstReport WorstReport;

// Prints the heading. The query, whose p does not matter, must outlive the report.
WorstReport *worst_report_begin(FILE *out, const char *format, const WorstQuery *query);

// Prints a row, and takes over its contents. Returns the row as the report keeps it.
const Worst *worst_report_add(WorstReport *report, Worst worst);

// Prints the end, and frees the report. `stop` says why rows are missing or inexact.
// Fails if `error` is set already, or a picture cannot be drawn.
bool worst_report_end(WorstReport *report, Stop stop, GError **error);

#endif
