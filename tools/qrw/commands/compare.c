#include "engine/class/bounds.h"
#include "tools/library/render/pictures/plot.h"
#include "tools/qrw/call.h"
#include "tools/qrw/reports/compare_report.h"

enum {
    DEFAULT_SAMPLES = 1000
};

static const Option OPTION_LENGTHS = {NULL, 'p', "LENGTHS",
                                      "the lengths of the random words: 6, 2..8 or 4,8,16"};
static const Option OPTION_SAMPLES = {"samples", 0, "N", "words of each length (default: 1000)"};
static const Option OPTION_STRATEGY = {
    "strategy", 0, "LIST",
    "names with commas between (default: leftmost, rightmost, random,\nand for a quadratic system "
    "delta, delta-mirror); also adversarial"};
static const Option OPTION_MAX_STEPS = {
    "max-steps", 0, "N",
    "give up a run after N steps (default: 10000 + 100 p^2,\nor never where a bound is proved)"};

static GPtrArray *read_strategies(const Call *call, const System *system, GError **error) {
    const char *list = call_value(call, &OPTION_STRATEGY);
    if (!list)
        list = shape_is_quadratic(system->shape) ? "leftmost,rightmost,random,delta,delta-mirror"
                                                 : "leftmost,rightmost,random";
    g_auto(GStrv) names = g_strsplit(list, ",", -1);
    g_autoptr(GPtrArray) strategies = g_ptr_array_new();
    for (char **name = names; *name; name++) {
        const Strategy *strategy = strategy_find(g_strstrip(*name), error);
        if (!strategy)
            return NULL;
        if (!g_ptr_array_find(strategies, strategy, NULL))
            g_ptr_array_add(strategies, (void *)strategy);
    }
    if (strategies->len)
        return g_steal_pointer(&strategies);
    fail(error, ERROR_INPUT, "--strategy needs names, such as leftmost,random");
    return NULL;
}

static Status report_lengths(Call *call, CompareRequest *request, const GArray *lengths,
                             GError **error) {
    CompareReport *report = compare_report_begin(call->out, call->format, request);
    g_autofree CompareRow *rows = g_new(CompareRow, request->strategy_count);
    Stop stop = STOP_NONE;
    for (unsigned i = 0; i < lengths->len && !ferror(call->out); i++) {
        request->p = g_array_index(lengths, size_t, i);
        if (!compare_strategies(request, rows, error))
            break;
        for (const CompareRow *row = rows; row < rows + request->strategy_count; row++) {
            stop = row->stop ? row->stop : stop;
            if (row->samples)
                compare_report_add(report, row);
        }
        if (rows->samples < request->samples)
            break;
    }
    return compare_report_end(report, stop, error) ? call_finish(call, stop) : STATUS_FAILED;
}

static Status run(Call *call, GError **error) {
    uint64_t samples = DEFAULT_SAMPLES, max_steps = UINT64_MAX;
    if (!plot_check(call->format, error) ||
        !call_number(call, &OPTION_SAMPLES, 1, COMPARE_MOST_SAMPLES, &samples, error) ||
        !call_number(call, &OPTION_MAX_STEPS, 0, UINT64_MAX - 1, &max_steps, error))
        return STATUS_FAILED;
    g_autoptr(System) system = call_listed_system(call, error);
    g_autoptr(GArray) lengths = system ? call_lengths(call, &OPTION_LENGTHS, error) : NULL;
    g_autoptr(GPtrArray) strategies = lengths ? read_strategies(call, system, error) : NULL;
    if (!strategies)
        return STATUS_FAILED;
    CompareRequest request = {.system = system,
                              .identity = bound_find_class(system, &call->budget),
                              .strategies = (const Strategy *const *)strategies->pdata,
                              .strategy_count = strategies->len,
                              .samples = (size_t)samples,
                              .seed = call->seed,
                              .max_steps = max_steps,
                              .budget = call->budget};
    return compare_check(&request, error) ? report_lengths(call, &request, lengths, error)
                                          : STATUS_FAILED;
}

const Command COMMAND_COMPARE = {
    .name = "compare",
    .arguments = "SYSTEM",
    .summary = "run the strategies on the same random words",
    .options = (const Option *const[]){&OPTION_LENGTHS, &OPTION_SAMPLES, &OPTION_STRATEGY,
                                       &OPTION_MAX_STEPS, NULL},
    .endings = "txt json csv tex " PLOT_ENDINGS,
    .examples =
        "qrw compare braid:4 -p 4,8,16\nqrw compare cycle44 -p 4..6 --strategy random,adversarial "
        "--samples 100 --csv\nqrw compare plactic:4 -p 2..12 -o steps.gp",
    .run = run};
