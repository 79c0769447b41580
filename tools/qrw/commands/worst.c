#include "engine/class/bounds.h"
#include "tools/experiments/worst_case.h"
#include "tools/library/render/pictures/plot.h"
#include "tools/qrw/call.h"
#include "tools/qrw/reports/worst_report.h"

static const Option OPTION_LENGTHS = {NULL, 'p', "LENGTHS",
                                      "the lengths of the start words: 6, 2..8 or 4,8,16"};
static const Option OPTION_STRATEGY = {"strategy", 0, "NAME",
                                       "leftmost or rightmost (default: all orders)"};
static const Option OPTION_METHOD = {"method", 0, "NAME",
                                     "auto (default), dense, symbolic or search"};
static const Option OPTION_HISTOGRAM = {
    "histogram", 0, NULL, "count the words that have each longest length; then the table of --csv"};

static const Option OPTION_NO_COUNT = {
    "no-count", 0, NULL, "skip counting the worst words, which can take most of the time"};

static Status run(Call *call, GError **error) {
    WorstQuery query = {.histogram = call_value(call, &OPTION_HISTOGRAM),
                        .skip_count = call_value(call, &OPTION_NO_COUNT),
                        .seed = call->seed,
                        .budget = call->budget};
    Series series = {0};
    if (!plot_check(call->format, error) ||
        !call_check_format(call, &OPTION_HISTOGRAM, "txt json csv", error))
        return STATUS_FAILED;
    g_autoptr(System) system = call_listed_system(call, error);
    g_autoptr(GArray) lengths = system ? call_lengths(call, &OPTION_LENGTHS, error) : NULL;
    if (!lengths || !worst_choose_order(call_value(call, &OPTION_STRATEGY), &query.order, error))
        return STATUS_FAILED;
    query.system = system;
    query.p = g_array_index(lengths, size_t, lengths->len - 1);
    if (!worst_choose_method(&query, call_value(call, &OPTION_METHOD), &series.method, error))
        return STATUS_FAILED;
    query.identity = bound_find_class(system, &call->budget);

    WorstReport *report = worst_report_begin(call->out, call->format, &query);
    Stop stop = STOP_NONE;
    for (unsigned i = 0; i < lengths->len && !*error && !ferror(call->out); i++) {
        if (i && budget_check(&call->budget)) {
            stop = budget_check(&call->budget);
            break;
        }
        query.p = g_array_index(lengths, size_t, i);
        series.rows_after = lengths->len - 1 - i;
        Worst worst = worst_solve(&query, &series, error);
        stop = stop ? stop : worst.stop;
        if (!*error)
            query.shorter = worst_report_add(report, worst)->witness;
    }
    return worst_report_end(report, stop, error) ? call_finish(call, stop) : STATUS_FAILED;
}

const Command COMMAND_WORST = {
    .name = "worst",
    .arguments = "SYSTEM",
    .summary = "find the longest sequence over all words of each length",
    .options = (const Option *const[]){&OPTION_LENGTHS, &OPTION_STRATEGY, &OPTION_METHOD,
                                       &OPTION_HISTOGRAM, &OPTION_NO_COUNT, NULL},
    .endings = "txt json csv tex " PLOT_ENDINGS,
    .examples = "qrw worst braid:3 -p 2..8\nqrw worst ladder:4 -p 2..8 --strategy rightmost --csv",
    .run = run};
