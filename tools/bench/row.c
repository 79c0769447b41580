#include "tools/bench/row.h"

#include <stdbool.h>

enum {
    JOB_WIDTH = 58
};

Row row_of_letters(size_t length, double our_seconds, double baseline_seconds, double at_least) {
    double thousands = (double)length / 1000;
    return (Row){thousands / our_seconds, thousands / baseline_seconds, "k letters/s",
                 .at_least = at_least};
}

void row_print_heading(const char *name, const char *summary) {
    g_print("\n%s: %s\n%-*s %9s %9s %-11s %7s  %s\n", name, summary, JOB_WIDTH, "job / baseline",
            "ours", "baseline", "unit", "ratio", "target");
}

void row_print(Row row, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *job = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    double ratio = row.ours / row.baseline;
    bool capped = row.at_most > 0;
    bool met = capped ? ratio <= row.at_most : ratio >= row.at_least;
    g_print("%-*s %9.2f %9.2f %-11s %7.2f  %s %-4g %s\n", JOB_WIDTH, job, row.ours, row.baseline,
            row.unit, ratio, capped ? "<=" : ">=", capped ? row.at_most : row.at_least,
            met ? "met" : "MISSED");
}
