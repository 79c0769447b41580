// The rows of `compare` for a paper: a LaTeX table, or a plot. `rows` holds a CompareRow for each
// strategy, length after length.
#ifndef QRW_TOOLS_QRW_REPORTS_COMPARE_FIGURES_H
#define QRW_TOOLS_QRW_REPORTS_COMPARE_FIGURES_H

#include "tools/experiments/compare/compare.h"

#include <stdio.h>

void compare_figure_table(FILE *out, const CompareRequest *request, const GArray *rows, Stop stop);

bool compare_figure_plot(FILE *out, const char *format, const CompareRequest *request,
                         const GArray *rows, Stop stop, GError **error);

#endif
