// How a run ended.
#ifndef QRW_TOOLS_QRW_REPORTS_RUN_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_RUN_REPORT_H

#include "strategies/strategy.h"

#include <stdio.h>

typedef struct {
    RunRequest request;
    const char *strategy;
    bool traced;           // the report follows the trace, and in JSON ends its object
    size_t idle_positions; // of --positions, at which nothing applied
    Run run;
    Prediction prediction;
    Stop class_stop; // what cut short the search for the class
} RunReport;

static inline Stop run_report_stop(const RunReport *report) {
    return report->run.stop ? report->run.stop : report->class_stop;
}

// Prints nothing for "csv", where the trace is all.
void run_report_print(FILE *out, const char *format, const RunReport *report);

#endif
