// The table of results. A row's ratio is ours over the baseline, measured in the same run.
#ifndef QRW_TOOLS_BENCH_ROW_H
#define QRW_TOOLS_BENCH_ROW_H

#include <glib.h>

typedef struct {
    double ours, baseline;
    const char *unit;
    // The target for the ratio: set one of the two.
    double at_least, at_most;
} Row;

// The row for two jobs on one word, in thousands of its letters a second.
Row row_of_letters(size_t length, double our_seconds, double baseline_seconds, double at_least);

void row_print_heading(const char *name, const char *summary);
// The format names the job and its baseline.
void row_print(Row row, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
