#include "tools/qrw/reports/compare_figures.h"

#include "tools/library/render/pictures/plot.h"
#include "tools/qrw/output/latex.h"
#include "tools/qrw/output/prose.h"

#include <inttypes.h>
#include <math.h>

static char *subject_of(const CompareRequest *request, Stop stop) {
    return g_strdup_printf("%s%zu random word%s of each length, seed %" PRIu64,
                           stop == STOP_TIME || stop == STOP_INTERRUPT ? "up to " : "",
                           request->samples, plural(request->samples), request->seed);
}

static void print_row(Table *table, const CompareRow *row) {
    size_t normal = compare_row_normal(row);
    table_cell(table, "%zu", row->p);
    table_cell(table, "%s%s", row->strategy->name,
               row->endings[TRIAL_LOWER_BOUND] ? " (lower bounds)" : "");
    table_cell(table, "%zu/%zu", normal, row->samples);
    if (normal) {
        table_cell(table, normal > 1 ? "$%.2f \\pm %.2f$" : "$%.2f$", row->steps.mean,
                   row->steps.margin);
        table_cell(table, "%.15g", row->steps.median);
        table_cell(table, "%" PRIu64, row->max);
    }
    for (int missing = 0; !normal && missing < 3; missing++)
        table_cell(table, "--");
    latex_bound_cells(table, row->p);
}

void compare_figure_table(FILE *out, const CompareRequest *request, const GArray *rows, Stop stop) {
    const Column columns[] = {{.title = "$p$"},
                              {.title = "strategy", .is_text = true},
                              {.title = "normal"},
                              {.title = "mean (95\\%)"},
                              {.title = "median"},
                              {.title = "max"},
                              {.title = latex_quadratic_title(request->identity)},
                              {.title = latex_exponential_title(request->identity)}};
    g_autofree char *subject = subject_of(request, stop);
    latex_print_comment(out, request->system, subject, stop);
    Table table = table_begin(out, "tex", columns, G_N_ELEMENTS(columns));
    for (unsigned i = 0; i < rows->len; i++)
        print_row(&table, &g_array_index(rows, CompareRow, i));
    table_end(&table);
}

static PlotPoint point_of(const CompareRow *row, size_t series) {
    return (PlotPoint){.series = series,
                       .p = row->p,
                       .mark = !compare_row_normal(row)                    ? MARK_ENDLESS
                               : row->endings[TRIAL_NORMAL] < row->samples ? MARK_HOLLOW
                                                                           : MARK_SOLID,
                       .steps = row->steps.mean,
                       .margin = isnan(row->steps.margin) ? 0 : row->steps.margin};
}

bool compare_figure_plot(FILE *out, const char *format, const CompareRequest *request,
                         const GArray *rows, Stop stop, GError **error) {
    g_autofree const char **names = g_new(const char *, request->strategy_count);
    for (size_t i = 0; i < request->strategy_count; i++)
        names[i] = request->strategies[i]->name;
    g_autofree PlotPoint *points = g_new(PlotPoint, rows->len + 1);
    for (unsigned i = 0; i < rows->len; i++)
        points[i] = point_of(&g_array_index(rows, CompareRow, i), i % request->strategy_count);
    g_autofree char *subject = subject_of(request, stop);
    Plot plot = {.system = request->system,
                 .identity = request->identity,
                 .subject = subject,
                 .y_label = "mean steps, with 95% interval",
                 .series = names,
                 .series_count = request->strategy_count,
                 .solid_means = "",
                 .hollow_means = "runs left out or inexact",
                 .endless_means = "no normal word",
                 .endless_tic = "none",
                 .points = points,
                 .point_count = rows->len,
                 .stop = stop};
    return plot_write(&plot, format, out, error);
}
