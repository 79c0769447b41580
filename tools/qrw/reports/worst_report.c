#include "tools/qrw/reports/worst_report.h"

#include "engine/class/bounds.h"
#include "engine/worst/symbolic/symbolic.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/output/table.h"
#include "tools/qrw/reports/worst_figures.h"
#include "tools/qrw/reports/worst_json.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    SHOWN_POSITIONS = 300,
    COUNT_WIDTH = 10
};

static const Column COLUMNS[] = {
    {"p", "p", 3, false},
    {"steps", "steps", 8, false},
    {"status", "status", 11, true},
    {"quadratic", "p(p-1)/2", 0, false},
    {"ratio_quadratic", "ratio", 6, false},
    {"exponential", "2^p-p-1", COUNT_WIDTH, false},
    {"ratio_exponential", "ratio", 7, false},
    {"applies", NULL, 0, true},
    {"words", "words", COUNT_WIDTH, false},
    {"method", "method", 8, true},
    {"start", "from", 0, true},
    {"positions", NULL, 0, true},
    {"strategy", NULL, 0, true},
};

static const Column HISTOGRAM_COLUMNS[] = {{.key = "p"}, {.key = "steps"}, {.key = "words"}};

struct WorstReport {
    FILE *out;
    const char *format;
    const WorstQuery *query;
    Table table; // for text and CSV
    GPtrArray *rows;
};

static bool is_format(const WorstReport *report, const char *format) {
    return !strcmp(report->format, format);
}

static void free_row(void *row) {
    worst_clear(row);
    g_free(row);
}

WorstReport *worst_report_begin(FILE *out, const char *format, const WorstQuery *query) {
    WorstReport *report = g_new(WorstReport, 1);
    *report = (WorstReport){.out = out,
                            .format = format,
                            .query = query,
                            .rows = g_ptr_array_new_with_free_func(free_row)};
    if (is_format(report, "json")) {
        json_t *head = json_result_new(query->system);
        json_set(head, "strategy", json_string(order_name(query->order)));
        json_set(head, "seed", json_of_seed(query->seed));
        json_print_list_head(out, head, "results");
        return report;
    }
    if (is_format(report, "txt")) {
        g_autofree char *name = prose_system(query->system);
        fprintf(out, "%s: the longest sequence from a word of p letters, %s%s\n%s\n\n", name,
                query->order ? "rewriting " : "in any order",
                query->order ? order_name(query->order) : "", prose_bound(query->identity));
    }
    if (is_format(report, "csv") && query->histogram)
        report->table =
            table_begin(out, format, HISTOGRAM_COLUMNS, G_N_ELEMENTS(HISTOGRAM_COLUMNS));
    else if (is_format(report, "txt") || is_format(report, "csv"))
        report->table = table_begin(out, format, COLUMNS, G_N_ELEMENTS(COLUMNS));
    return report;
}

static void ratio_cell(Table *table, const Worst *worst, bool exponential) {
    double value = worst_ratio(worst, exponential);
    // Past p = 1023 the exponential bound overflows, which leaves a ratio of 0.
    if (isnan(value) || (value == 0 && worst_steps(worst)))
        table_cell(table, "%s", "");
    else
        table_cell(table, value >= 0.001 ? "%.3f" : "%.1e", value);
}

// Rows are printed before the widest is known, so the table for people cuts a count that would
// push its row.
static void count_cell(Table *table, const char *count) {
    size_t digits = strspn(count, "0123456789");
    if (digits <= COUNT_WIDTH || count[digits] || !strcmp(table->format, "csv"))
        table_cell(table, "%s", count);
    else
        table_cell(table, "~%c.%.2se%zu", count[0], count + 1, digits - 1);
}

static void print_row(Table *table, const WorstQuery *query, const Worst *worst) {
    g_autofree char *exponential = prose_exponential_bound(worst->p);
    table_cell(table, "%zu", worst->p);
    if (worst_is_infinite(worst))
        table_cell(table, "infinite");
    else if (worst->witness)
        table_cell(table, "%zu", worst_steps(worst));
    else
        table_cell(table, "%s", "");
    table_cell(table, "%s", worst->exact ? "exact" : worst->witness ? "lower bound" : "unknown");
    table_cell(table, "%" PRIu64, bound_quadratic(worst->p));
    ratio_cell(table, worst, false);
    count_cell(table, exponential);
    ratio_cell(table, worst, true);
    table_cell(table, "%s", query->identity ? bound_name(query->identity) : "");
    count_cell(table, worst->words ? worst->words : "");
    table_cell(table, "%s", worst->method);
    table_witness_cells(table, query->system, worst->witness);
    table_cell(table, "%s", order_name(query->order));
}

// Prints nothing if the histogram was not finished.
static void print_histogram_rows(Table *table, const Worst *worst) {
    for (unsigned steps = 0; worst->histogram && steps < worst->histogram->len; steps++) {
        table_cell(table, "%zu", worst->p);
        table_cell(table, "%u", steps);
        table_cell(table, "%s", (const char *)worst->histogram->pdata[steps]);
    }
    if (worst->histogram && strcmp(worst->endless_words, "0") != 0) {
        table_cell(table, "%zu", worst->p);
        table_cell(table, "infinite");
        table_cell(table, "%s", worst->endless_words);
    }
}

const Worst *worst_report_add(WorstReport *report, Worst worst) {
    if (is_format(report, "json"))
        json_print_row(report->out, report->rows->len, json_of_worst(report->query, &worst));
    else if (report->table.columns == HISTOGRAM_COLUMNS)
        print_histogram_rows(&report->table, &worst);
    else if (report->table.row)
        print_row(&report->table, report->query, &worst);
    g_ptr_array_add(report->rows, g_memdup2(&worst, sizeof worst));
    return report->rows->pdata[report->rows->len - 1];
}

static void print_histogram(const WorstReport *report, const Worst *worst) {
    Column columns[] = {{0},
                        {.title = "steps", .width = 8},
                        {.title = "words", .width = strlen(worst->endless_words)}};
    for (unsigned steps = 0; steps < worst->histogram->len; steps++)
        columns[2].width = MAX(columns[2].width, strlen(worst->histogram->pdata[steps]));
    fprintf(report->out, "\nThe words of %zu letters, by their longest sequence (exact):\n",
            worst->p);
    Table table = table_begin(report->out, "txt", columns, G_N_ELEMENTS(columns));
    print_histogram_rows(&table, worst);
    table_end(&table);
}

static void print_shortfall(FILE *out, const WorstQuery *query, const Worst *worst) {
    g_autofree char *needed = prose_bytes(worst->bytes_needed);
    fprintf(out, "Partial at p = %zu: %s", worst->p, prose_stop(worst->stop));
    if (worst->bytes_needed == SIZE_MAX)
        fputs("; no table could hold these words", out);
    else if (worst->bytes_needed)
        fprintf(out, "; --memory %s would hold the table", needed);
    if (worst->bytes_needed && !symbolic_objection(query))
        fputs("; --method symbolic may need less", out);
    fputs(".\n", out);
}

static void print_fit(const WorstReport *report) {
    g_autoptr(Fit) fit = worst_fit(report->rows);
    if (!fit)
        return;
    g_autofree char *formula = fit_spell(fit);
    fprintf(report->out, "A fit, not a theorem: %s%s", fit->is_turan ? "the Turán number " : "",
            formula);
    if (fit->skipped)
        fprintf(report->out, " for p >= %zu", fit->from);
    fprintf(report->out, " gives the exact values up to p = %zu, with %zu to spare.\n", fit->to,
            fit->spare);
    if (fit->is_turan) {
        g_autofree char *polynomial = fit_spell_polynomial(fit);
        fprintf(report->out, "That is %s - s(%zu - s)/%zu, where s = p mod %zu.\n", polynomial,
                fit->period, 2 * fit->period, fit->period);
    }
}

static void print_notes(const WorstReport *report, Stop stop) {
    const Worst *last = NULL, *first_partial = NULL;
    for (unsigned i = 0; i < report->rows->len; i++) {
        last = report->rows->pdata[i];
        if (last->histogram)
            print_histogram(report, last);
        if (last->stop && !first_partial)
            first_partial = last;
    }
    fputc('\n', report->out);
    print_fit(report);
    if (last && worst_steps(last) && worst_steps(last) <= SHOWN_POSITIONS) {
        g_autofree char *positions = prose_positions(report->query->system, last->witness);
        const char *ending = last->witness->kind == WITNESS_CYCLE  ? "a cycle, at "
                             : last->witness->kind == WITNESS_LOOP ? "a loop that grows, at "
                                                                   : "";
        fprintf(report->out, "Witness for p = %zu: %spositions %s\n", last->p, ending, positions);
    }
    fputs("--json and --csv give every witness and count in full.\n", report->out);
    if (first_partial)
        print_shortfall(report->out, report->query, first_partial);
    else if (stop)
        fprintf(report->out, "Partial: %s.\n", prose_stop(stop));
}

bool worst_report_end(WorstReport *report, Stop stop, GError **error) {
    if (is_format(report, "json")) {
        json_t *tail = json_of_fits(report->rows);
        json_print_list_tail(report->out, json_set_stop(tail, stop));
    } else if (report->table.row) {
        table_end(&report->table);
    } else if (is_format(report, "tex")) {
        worst_figure_table(report->out, report->query, report->rows, stop);
    } else if (!*error) {
        worst_figure_plot(report->out, report->format, report->query, report->rows, stop, error);
    }
    if (is_format(report, "txt"))
        print_notes(report, stop);
    for (unsigned i = 0; !is_format(report, "txt") && i < report->rows->len; i++) {
        const Worst *row = report->rows->pdata[i];
        if (row->bytes_needed && row->stop) {
            print_shortfall(stderr, report->query, row);
            break;
        }
    }
    g_ptr_array_unref(report->rows);
    g_free(report);
    return !*error;
}
