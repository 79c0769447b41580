// The rows of `worst` for a paper: a LaTeX table, or a plot. `rows` holds a Worst for each length.
#ifndef QRW_TOOLS_QRW_REPORTS_WORST_FIGURES_H
#define QRW_TOOLS_QRW_REPORTS_WORST_FIGURES_H

#include "engine/worst/worst.h"

#include <stdio.h>

void worst_figure_table(FILE *out, const WorstQuery *query, const GPtrArray *rows, Stop stop);

bool worst_figure_plot(FILE *out, const char *format, const WorstQuery *query,
                       const GPtrArray *rows, Stop stop, GError **error);

#endif
