// What `explore` found, for people, as JSON, and its distribution as a table.
#ifndef QRW_TOOLS_QRW_REPORTS_EXPLORE_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_EXPLORE_REPORT_H

#include "engine/explore/exploration.h"
#include "strategies/strategy.h"

#include <stdio.h>

typedef struct {
    const Strategy *strategy;
    Outcome outcome;
    uint64_t steps;
} StrategyLength;

typedef struct {
    const Exploration *exploration;
    ClassIdentity identity;
    const GArray *strategies; // of StrategyLength
    uint64_t seed;            // of their runs
    Stop stop;                // of the exploration, or else of the search for the class
} ExploreReport;

// `format` is "txt", "json" or "csv".
void explore_report_print(FILE *out, const char *format, const ExploreReport *report);

#endif
