#include "tools/qrw/reports/worst_figures.h"

#include "tools/library/render/pictures/plot.h"
#include "tools/qrw/output/latex.h"

static const char *subject_of(Order order) {
    return order == ORDER_ALL        ? "the longest sequence over all words, in any order"
           : order == ORDER_LEFTMOST ? "the longest sequence over all words, rewriting leftmost"
                                     : "the longest sequence over all words, rewriting rightmost";
}

static void print_row(Table *table, const System *system, const Worst *worst) {
    table_cell(table, "%zu", worst->p);
    if (!worst->witness)
        table_cell(table, "unknown");
    else if (worst_is_infinite(worst))
        table_cell(table, "$\\infty$");
    else
        table_cell(table, worst->exact ? "%zu" : "$\\geq %zu$", witness_length(worst->witness));
    latex_bound_cells(table, worst->p);
    g_autofree char *start =
        worst->witness ? latex_short_word(system->alphabet, word_span(&worst->witness->start))
                       : NULL;
    table_cell(table, "%s", start ? start : "");
}

void worst_figure_table(FILE *out, const WorstQuery *query, const GPtrArray *rows, Stop stop) {
    const Column columns[] = {{.title = "$p$"},
                              {.title = "steps"},
                              {.title = latex_quadratic_title(query->identity)},
                              {.title = latex_exponential_title(query->identity)},
                              {.title = "from", .is_text = true}};
    latex_print_comment(out, query->system, subject_of(query->order), stop);
    Table table = table_begin(out, "tex", columns, G_N_ELEMENTS(columns));
    for (unsigned i = 0; i < rows->len; i++)
        print_row(&table, query->system, rows->pdata[i]);
    table_end(&table);
}

bool worst_figure_plot(FILE *out, const char *format, const WorstQuery *query,
                       const GPtrArray *rows, Stop stop, GError **error) {
    g_autofree PlotPoint *points = g_new(PlotPoint, rows->len + 1);
    size_t count = 0;
    for (unsigned i = 0; i < rows->len; i++) {
        const Worst *worst = rows->pdata[i];
        if (worst->witness)
            points[count++] = (PlotPoint){.p = worst->p,
                                          .mark = worst_is_infinite(worst) ? MARK_ENDLESS
                                                  : worst->exact           ? MARK_SOLID
                                                                           : MARK_HOLLOW,
                                          .steps = (double)witness_length(worst->witness)};
    }
    Plot plot = {.system = query->system,
                 .identity = query->identity,
                 .subject = subject_of(query->order),
                 .y_label = "steps",
                 .series = (const char *const[]){"worst case"},
                 .series_count = 1,
                 .solid_means = "exact",
                 .hollow_means = "lower bound",
                 .endless_means = "infinite",
                 .endless_tic = "∞",
                 .points = points,
                 .point_count = count,
                 .stop = stop};
    return plot_write(&plot, format, out, error);
}
