// The rows of `compare`, printed as they finish.
#ifndef QRW_TOOLS_QRW_REPORTS_COMPARE_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_COMPARE_REPORT_H

#include "tools/experiments/compare/compare.h"

#include <stdio.h>

typedef struct CompareReport CompareReport;

// Prints the heading. The request must outlive the report, and have the p of each row added.
CompareReport *compare_report_begin(FILE *out, const char *format, const CompareRequest *request);

void compare_report_add(CompareReport *report, const CompareRow *row);

// Prints the end, and frees the report. `stop` says why it is partial. Fails if `error` is set
// already, or a picture cannot be drawn.
bool compare_report_end(CompareReport *report, Stop stop, GError **error);

#endif
