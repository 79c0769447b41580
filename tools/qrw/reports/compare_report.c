#include "tools/qrw/reports/compare_report.h"

#include "engine/class/bounds.h"
#include "tools/library/render/pictures/plot.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/output/table.h"
#include "tools/qrw/reports/compare_figures.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    LONGEST_SPELLED_POWER = 33 // that fits its column
};

static const Column COLUMNS[] = {
    {"p", "p", 4, false},
    {"strategy", "strategy", 12, true},
    {"samples", NULL, 0, false},
    {"mean", "mean", 10, false},
    {"margin", "± 95%", 7, false},
    {"median", "median", 8, false},
    {"max", "max", 8, false},
    {"quadratic", "p(p-1)/2", 0, false},
    {"exponential", "2^p-p-1", 10, false},
    {"applies", NULL, 0, true},
    {"normal", "normal", 0, false},
    {"cycled", "cycled", 0, false},
    {"stopped", "stopped", 0, false},
    {"limited", "limit", 0, false},
    {"lower_bounds", NULL, 0, false},
    {"seed", NULL, 0, false},
    {"start", NULL, 0, true},
    {"positions", NULL, 0, true},
};

struct CompareReport {
    FILE *out;
    const char *format;
    const CompareRequest *request;
    Table table; // for text and CSV
    GArray *rows;
};

static bool is_format(const CompareReport *report, const char *format) {
    return !strcmp(report->format, format);
}

CompareReport *compare_report_begin(FILE *out, const char *format, const CompareRequest *request) {
    CompareReport *report = g_new(CompareReport, 1);
    *report = (CompareReport){.out = out,
                              .format = format,
                              .request = request,
                              .rows = g_array_new(FALSE, FALSE, sizeof(CompareRow))};
    if (is_format(report, "json")) {
        json_t *head = json_result_new(request->system);
        json_set(head, "samples", json_of_count(request->samples));
        json_set(head, "seed", json_of_seed(request->seed));
        json_print_list_head(out, head, "results");
    } else if (is_format(report, "txt")) {
        g_autofree char *name = prose_system(request->system);
        fprintf(
            out,
            "%s: steps to a normal word, sampled on %zu random word%s of p letters (seed %" PRIu64
            ")\n%s\n\n",
            name, request->samples, plural(request->samples), request->seed,
            prose_bound(request->identity));
    }
    if (is_format(report, "txt") || is_format(report, "csv"))
        report->table = table_begin(out, format, COLUMNS, G_N_ELEMENTS(COLUMNS));
    return report;
}

// In the keys of `run`, so that `verify` holds the witness to its steps and its outcome.
static json_t *json_of_longest(const CompareRequest *request, const CompareRow *row) {
    g_auto(Word) word = {0};
    RunRequest run = trials_draw(request, row->max_sample, &word);
    g_autoptr(Witness) witness = compare_witness(request, row);
    return json_pack("{so so ss so so so}", "p", json_of_count(row->p), "steps",
                     json_of_count(row->max), "outcome", outcome_name(OUTCOME_NORMAL), "start",
                     json_of_word(request->system->alphabet, run.word), "seed",
                     json_of_seed(run.seed), "witness", json_of_witness(request->system, witness));
}

static json_t *json_of_row(const CompareRequest *request, const CompareRow *row) {
    Statistics steps = row->steps;
    bool any = compare_row_normal(row);
    json_t *object = json_pack("{so ss so}", "p", json_of_count(row->p), "strategy",
                               row->strategy->name, "samples", json_of_count(row->samples));
    json_set(object, "mean", json_of_real(steps.mean));
    json_set(object, "interval",
             isnan(steps.margin)
                 ? json_null()
                 : json_pack("[ff]", steps.mean - steps.margin, steps.mean + steps.margin));
    json_set(object, "median", json_of_real(steps.median));
    json_set(object, "max", any ? json_of_count(row->max) : json_null());
    json_set(object, "bounds", json_of_bounds(row->p, request->identity));
    json_set(object, "normal", json_of_count(compare_row_normal(row)));
    json_set(object, "cycled", json_of_count(row->endings[TRIAL_CYCLE]));
    json_set(object, "stopped", json_of_count(row->endings[TRIAL_STOPPED]));
    json_set(object, "limited", json_of_count(compare_row_limited(row)));
    json_set(object, "lower_bounds", json_of_count(row->endings[TRIAL_LOWER_BOUND]));
    json_set(object, "max_steps", json_of_count(trials_max_steps(request)));
    json_set(object, "longest", any ? json_of_longest(request, row) : json_null());
    json_set_stop(object, row->stop);
    return object;
}

// Empty for NAN.
static void figure_cell(Table *table, double value, bool rounded) {
    if (isnan(value))
        table_cell(table, "%s", "");
    else
        table_cell(table, rounded ? "%.2f" : "%.15g", value);
}

static void longest_run_cells(CompareReport *report, const CompareRow *row) {
    const CompareRequest *request = report->request;
    if (is_format(report, "txt") || !compare_row_normal(row)) {
        table_cell(&report->table, "%s", "");
        table_witness_cells(&report->table, request->system, NULL);
        return;
    }
    g_auto(Word) word = {0};
    RunRequest run = trials_draw(request, row->max_sample, &word);
    g_autoptr(Witness) witness = compare_witness(request, row);
    if (!witness)
        witness = witness_new(run.word); // the start word alone
    table_cell(&report->table, "%" PRIu64, run.seed);
    table_witness_cells(&report->table, request->system, witness);
}

static void print_row(CompareReport *report, const CompareRow *row) {
    Table *table = &report->table;
    bool for_people = is_format(report, "txt");
    ClassIdentity identity = report->request->identity;
    g_autofree char *exponential = for_people && row->p > LONGEST_SPELLED_POWER
                                       ? g_strdup_printf("~2^%zu", row->p)
                                       : prose_exponential_bound(row->p);
    table_cell(table, "%zu", row->p);
    table_cell(table, "%s%s", row->strategy->name,
               for_people && row->endings[TRIAL_LOWER_BOUND] ? "*" : "");
    table_cell(table, "%zu", row->samples);
    figure_cell(table, row->steps.mean, for_people);
    figure_cell(table, row->steps.margin, for_people);
    figure_cell(table, row->steps.median, false);
    figure_cell(table, compare_row_normal(row) ? (double)row->max : NAN, false);
    table_cell(table, "%" PRIu64, bound_quadratic(row->p));
    table_cell(table, "%s", exponential);
    table_cell(table, "%s", identity ? bound_name(identity) : "");
    table_cell(table, "%zu", compare_row_normal(row));
    table_cell(table, "%zu", row->endings[TRIAL_CYCLE]);
    table_cell(table, "%zu", row->endings[TRIAL_STOPPED]);
    table_cell(table, "%zu", compare_row_limited(row));
    table_cell(table, "%zu", row->endings[TRIAL_LOWER_BOUND]);
    longest_run_cells(report, row);
}

void compare_report_add(CompareReport *report, const CompareRow *row) {
    if (is_format(report, "json"))
        json_print_row(report->out, report->rows->len, json_of_row(report->request, row));
    else if (report->table.row)
        print_row(report, row);
    g_array_append_vals(report->rows, row, 1);
}

static void print_notes(const CompareReport *report, Stop stop) {
    bool left_out = false, lower_bounds = false;
    const CompareRow *last = NULL;
    for (unsigned i = 0; i < report->rows->len; i++) {
        last = &g_array_index(report->rows, CompareRow, i);
        left_out |= compare_row_normal(last) < last->samples;
        lower_bounds |= last->endings[TRIAL_LOWER_BOUND] > 0;
    }
    FILE *out = report->out;
    fputc('\n', out);
    if (left_out)
        fputs("Mean, median and max leave out the runs that cycled, stopped short of a normal word "
              "or hit the limit.\n",
              out);
    if (lower_bounds)
        fputs("* Lower bounds: on some words a longer sequence was not ruled out.\n", out);
    fputs("--json and --csv give the word that attains each max.\n", out);
    if (last && last->samples < report->request->samples)
        fprintf(out, "Only the first %zu word%s of %zu letters ran.\n", last->samples,
                plural(last->samples), last->p);
    if (stop)
        fprintf(out, "Partial: %s%s.\n", prose_stop(stop),
                stop == STOP_STEPS ? "; see --max-steps" : "");
}

bool compare_report_end(CompareReport *report, Stop stop, GError **error) {
    if (report->table.row)
        table_end(&report->table);
    if (is_format(report, "json")) {
        json_print_list_tail(report->out, json_set_stop(json_object(), stop));
    } else if (is_format(report, "txt")) {
        print_notes(report, stop);
    } else if (is_format(report, "tex")) {
        compare_figure_table(report->out, report->request, report->rows, stop);
    } else if (plot_is_format(report->format) && !*error) {
        compare_figure_plot(report->out, report->format, report->request, report->rows, stop,
                            error);
    }
    g_array_unref(report->rows);
    g_free(report);
    return !*error;
}
