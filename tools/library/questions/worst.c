#include "engine/base/polynomial.h"
#include "engine/class/bounds.h"
#include "engine/worst/symbolic/symbolic.h"
#include "tools/experiments/worst_case.h"
#include "tools/library/questions/growth_sentences.h"

#include <string.h>

CHOICES(order_choice, "all", "leftmost", "rightmost")
CHOICES(method_choice, "auto", "dense", "symbolic", "search")

static const Parameter LENGTHS = {"p", QRW_LENGTHS, "LENGTHS",
                                  "the lengths of the start words: 6, 2..8 or 4,8,16",
                                  .letter = 'p'};
static const Parameter STRATEGY = {
    "strategy", QRW_NAME, "NAME", "the orders of rewriting", "all", .choice = order_choice};
static const Parameter METHOD = {"method",         QRW_NAME, "NAME",
                                 "how to find it", "auto",   .choice = method_choice};
static const Parameter HISTOGRAM = {
    .name = "histogram",
    .help = "count the words that have each longest length; that is then the table in CSV",
    .formats = "txt json csv"};
static const Parameter NO_COUNT = {
    .name = "no-count", .help = "skip counting the worst words, which can take most of the time"};

static const Column COLUMNS[] = {
    {"p", CELL_NUMBER, "p", "p", "$p$", 3},
    {"_steps", CELL_STEPS, "steps", "steps", "steps", 8},
    {"status", CELL_TEXT, "status", "status", .width = 11},
    {"p", CELL_QUADRATIC, "quadratic", "p(p-1)/2", "$p(p-1)/2$", 0},
    {"ratios.quadratic", CELL_RATIO, "ratio_quadratic", "ratio", .width = 6},
    {"p", CELL_EXPONENTIAL, "exponential", "2^p-p-1", "$2^p-p-1$", 10},
    {"ratios.exponential", CELL_RATIO, "ratio_exponential", "ratio", .width = 7},
    {"upper", CELL_COUNT, .text = "upper", .latex = "proved bound", .width = 10},
    {"bounds.applies", CELL_TEXT, .csv = "applies"},
    {"words", CELL_COUNT, "words", "words", .width = 10},
    {"method", CELL_TEXT, "method", "method", .width = 8},
    {"witness", CELL_WORD, "start", "from", "from", 0},
    {"witness", CELL_POSITIONS, .csv = "positions"},
    {"_strategy", CELL_TEXT, .csv = "strategy"},
    {"upper", .csv = "upper"},
};

static json_t *json_of_histogram(const Worst *worst) {
    json_t *list = worst->histogram ? json_array() : json_null();
    for (unsigned steps = 0; worst->histogram && steps < worst->histogram->len; steps++)
        json_array_append_new(list, json_pack("{sI ss}", "steps", (json_int_t)steps, "words",
                                              worst->histogram->pdata[steps]));
    if (worst->histogram && strcmp(worst->endless_words, "0") != 0)
        json_array_append_new(list, json_pack("{sn ss}", "steps", "words", worst->endless_words));
    return list;
}

static json_t *json_of_row(const WorstQuery *query, const UpperBound *upper, const Worst *worst) {
    bool is_infinite = worst_is_infinite(worst);
    json_t *row = json_pack("{so}", "p", json_of_count(worst->p));
    json_set(row, "steps", json_if(!is_infinite, json_of_count(worst_steps(worst))));
    json_set(row, "_steps", json_if(worst->witness, json_of_count(worst_steps(worst))));
    json_set(row, "infinite", json_boolean(is_infinite));
    json_set(row, "exact", json_boolean(worst->exact));
    json_set(row, "status",
             json_string(worst->exact     ? "exact"
                         : worst->witness ? "lower bound"
                                          : "unknown"));
    json_set(row, "words", json_of_text(worst->words));
    json_set(row, "method", json_string(worst->method));
    json_set(row, "bounds", json_of_bounds(worst->p, query->identity));
    json_set(row, "upper", json_of_upper_at(upper, worst->p));
    json_set(row, "ratios",
             json_pack("{so so}", "quadratic", json_of_real(worst_ratio(worst, false)),
                       "exponential", json_of_real(worst_ratio(worst, true))));
    json_set(row, "witness", json_of_witness(query->system, worst->witness));
    json_set(row, "_strategy", json_string(order_name(query->order)));
    if (query->histogram)
        json_set(row, "histogram", json_of_histogram(worst));
    return json_set_stop(row, worst->stop);
}

static void add_histograms(Answer *answer, const GPtrArray *rows) {
    static const Column columns[] = {{"p", CELL_NUMBER, "p", "p", .width = 3},
                                     {"steps", CELL_STEPS, "steps", "steps", .width = 8},
                                     {"words", CELL_NUMBER, "words", "words", .width = 20}};
    answer_say(answer, NULL, "\nThe words of p letters, by their longest sequence (exact):");
    answer_begin_table(answer, (Table){TABLE_COLUMNS(columns)});
    for (unsigned i = 0; i < rows->len; i++) {
        const Worst *worst = rows->pdata[i];
        json_auto_t *bins = json_of_histogram(worst);
        for (size_t k = 0; k < json_array_size(bins); k++) {
            json_t *bin = json_incref(json_array_get(bins, k));
            json_set(bin, "p", json_of_count(worst->p));
            json_set(bin, "infinite", json_boolean(json_is_null(json_object_get(bin, "steps"))));
            answer_add_row(answer, bin);
        }
    }
    answer_end_table(answer);
}

static json_t *json_of_numbers(const mpq_t *numbers, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        g_autofree char *number = fraction_spell(numbers[i]);
        json_array_append_new(array, json_string(number));
    }
    return array;
}

// A fit with a period has a key of its own, since readers of "fit" take its polynomial for the
// values.
static void add_fit(Answer *answer, const Fit *fit, bool is_known) {
    if (!fit) {
        answer_set_all(answer, json_pack("{sn sn}", "fit", "periodic_fit"));
        return;
    }
    g_autofree char *polynomial = polynomial_spell(fit->coefficients, fit->degree),
                    *formula = fit_spell(fit);
    json_t *object = json_pack("{ss so so so so}", "polynomial", polynomial, "coefficients",
                               json_of_numbers(fit->coefficients, fit->degree + 1), "from",
                               json_of_count(fit->from), "to", json_of_count(fit->to), "spare",
                               json_of_count(fit->spare));
    if (fit->period > 1)
        json_object_update_new(
            object, json_pack("{so so sb ss}", "period", json_of_count(fit->period), "offsets",
                              json_of_numbers((const mpq_t *)fit->offsets, fit->period), "turan",
                              fit->is_turan, "formula", formula));
    answer_set(answer, "fit", fit->period > 1 ? json_null() : object);
    answer_set(answer, "periodic_fit", fit->period > 1 ? object : json_null());
    if (is_known) // scripts still find it among the values
        return;
    answer_say(
        answer, NULL,
        "A fit, not a theorem: %s%s%s gives the exact values up to p = %zu, with %zu to spare.",
        fit->is_turan ? "the Turán number " : "", formula,
        fit->skipped ? answer_text(answer, " for p >= %zu", fit->from) : "", fit->to, fit->spare);
    if (fit->is_turan)
        answer_say(answer, NULL, "That is %s - s(%zu - s)/%zu, where s = p mod %zu.", polynomial,
                   fit->period, 2 * fit->period, fit->period);
}

static void add_shortfall(Request *request, const WorstQuery *query, const Worst *worst) {
    Answer *answer = request->answer;
    g_autofree char *needed = prose_bytes(worst->bytes_needed);
    const char *shortfall = answer_text(
        answer, "Partial at p = %zu: %s%s%s.", worst->p, prose_stop(worst->stop),
        worst->bytes_needed == SIZE_MAX ? "; no table could hold these words"
        : worst->bytes_needed ? answer_text(answer, "; `memory` %s would hold the table", needed)
                              : "",
        worst->bytes_needed && !symbolic_objection(query)
            ? answer_text(answer, "; `method` symbolic may need less")
            : "");
    answer_say(answer, NULL, "%s", shortfall);
    if (worst->bytes_needed && !request_may_write(request, "txt"))
        answer_warn(answer, "%s", shortfall);
}

// Whether the proved bound already gives every value that the fit does.
static bool repeats_bound(const Fit *fit, const UpperBound *upper, const GPtrArray *rows) {
    for (unsigned i = 0; upper && i < rows->len; i++) {
        const Worst *row = rows->pdata[i];
        if (row->exact && row->p >= fit->from && worst_steps(row) != upper_bound_at(upper, row->p))
            return false;
    }
    return upper;
}

// A row that is exact since it meets the bound of the class needs the proof of that class.
static void certify_class(Answer *answer, const WorstQuery *query, const UpperBound *upper,
                          const GPtrArray *rows) {
    for (unsigned i = 0; query->identity && i < rows->len; i++) {
        const Worst *row = rows->pdata[i];
        if (!g_strcmp0(row->method, "bound") &&
            (!upper || worst_steps(row) != upper_bound_at(upper, row->p))) {
            answer_set(answer, "certificate", class_certificate(query->system, query->identity));
            return;
        }
    }
}

static void add_notes(Request *request, const WorstQuery *query, const UpperBound *upper,
                      const GPtrArray *rows) {
    Answer *answer = request->answer;
    answer_say(answer, NULL, "%s", "");
    g_autoptr(Fit) fit = worst_fit(rows);
    add_fit(answer, fit, fit && repeats_bound(fit, upper, rows));
    certify_class(answer, query, upper, rows);
    const Worst *last = rows->len ? rows->pdata[rows->len - 1] : NULL;
    if (last && worst_steps(last))
        answer_say(answer, NULL, "Witness for p = %zu: %spositions %s", last->p,
                   last->witness->kind == WITNESS_CYCLE  ? "a cycle, at "
                   : last->witness->kind == WITNESS_LOOP ? "a loop that grows, at "
                                                         : "",
                   answer_positions(answer, query->system, last->witness));
    answer_say(answer, NULL, "`json` and `csv` give every witness and count in full.");
    unsigned whole = 0;
    while (whole < rows->len && !((const Worst *)rows->pdata[whole])->stop)
        whole++;
    if (whole < rows->len)
        add_shortfall(request, query, rows->pdata[whole]);
    else if (answer->stop)
        answer_say(answer, NULL, "Partial: %s.", prose_stop(answer->stop));
}

static void add_plot(Answer *answer, const GPtrArray *rows) {
    static const char *const series[] = {"worst case"};
    PlotPoint *points = answer_keep(answer, g_new(PlotPoint, rows->len + 1), g_free);
    size_t count = 0;
    for (unsigned i = 0; i < rows->len; i++) {
        const Worst *worst = rows->pdata[i];
        if (worst->witness)
            points[count++] = (PlotPoint){.p = worst->p,
                                          .mark = worst_is_infinite(worst) ? MARK_ENDLESS
                                                  : worst->exact           ? MARK_SOLID
                                                                           : MARK_HOLLOW,
                                          .steps = (double)worst_steps(worst)};
    }
    answer->figures.plot = (Plot){.y_label = "steps",
                                  .series = series,
                                  .series_count = 1,
                                  .solid_means = "exact",
                                  .hollow_means = "lower bound",
                                  .endless_means = "infinite",
                                  .endless_tic = "∞",
                                  .points = points,
                                  .point_count = count};
}

static void free_row(void *row) {
    worst_clear(row);
    g_free(row);
}

static bool add_rows(Answer *answer, WorstQuery query, Series series, const GArray *lengths,
                     GPtrArray *rows, GError **error) {
    for (unsigned i = 0; i < lengths->len && !answer->is_unread; i++) {
        Stop spent = i ? budget_check(&query.budget) : STOP_NONE;
        if (spent) {
            answer->stop = spent;
            break;
        }
        query.p = g_array_index(lengths, size_t, i);
        series.rows_after = lengths->len - 1 - i;
        Worst worst = worst_solve(&query, &series, error);
        if (*error)
            return false;
        answer->stop = answer->stop ? answer->stop : worst.stop;
        answer_add_row(answer, json_of_row(&query, series.growth.upper, &worst));
        g_ptr_array_add(rows, g_memdup2(&worst, sizeof worst));
        query.shorter = worst.witness;
    }
    return true;
}

static bool ask(Request *request, Answer *answer, GError **error) {
    WorstQuery query = {.system = request_listed(request, error),
                        .p = request_longest(request, &LENGTHS, 0),
                        .histogram = request_has(request, &HISTOGRAM),
                        .skip_count = request_has(request, &NO_COUNT),
                        .seed = request->seed,
                        .budget = request->budget};
    Series series = {0};
    const GArray *lengths = query.system ? request_lengths(request, &LENGTHS, error) : NULL;
    if (!lengths || !worst_choose_order(request_text(request, &STRATEGY), &query.order, error) ||
        !worst_choose_method(&query, request_text(request, &METHOD), &series.method, error))
        return false;
    answer->identity = query.identity = facts_class(request->facts, &request->budget, NULL);
    const char *order =
        query.order ? answer_text(answer, "rewriting %s", order_name(query.order)) : "in any order";
    answer->subject = answer_text(answer, "the longest sequence over all words, %s", order);
    answer_set(answer, "strategy", json_string(order_name(query.order)));
    answer_set(answer, "seed", json_of_digits(query.seed));
    const Growth *growth = growth_add_upper(request, error);
    if (!growth)
        return false;
    series.growth = *growth;
    answer_say(answer, NULL, "%s: the longest sequence from a word of p letters, %s\n%s\n",
               answer_system_name(answer), order, growth_table_bounds(answer));
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(free_row);
    growth_begin_table(answer,
                       (Table){"results", TABLE_COLUMNS(COLUMNS), .not_in_csv = query.histogram});
    bool done = add_rows(answer, query, series, lengths, rows, error);
    answer_end_table(answer);
    if (query.histogram)
        add_histograms(answer, rows);
    add_notes(request, &query, growth->upper, rows);
    add_plot(answer, rows);
    return done;
}

const Question QUESTION_WORST = {
    {"worst", "SYSTEM", "find the longest sequence over all words of each length",
     "qrw worst braid:3 -p 2..8\nqrw worst ladder:4 -p 2..8 --strategy rightmost --csv"},
    PARAMETERS(&LENGTHS, &STRATEGY, &METHOD, &HISTOGRAM, &NO_COUNT),
    .endings = "txt json csv tex " PLOT_ENDINGS,
    .ask = ask};
