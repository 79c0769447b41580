#include "strategies/script.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/reports/run_report.h"
#include "tools/qrw/reports/trace.h"

#include <string.h>

// A trace prints every word, so its words may grow less.
enum {
    TRACED_GROWTH = 1000
};

static const Option OPTION_STRATEGY = {
    "strategy", 0, "NAME",
    "leftmost (default), rightmost, random, adversarial, delta or\ndelta-mirror"};
static const Option OPTION_POSITIONS = {
    "positions", 0, "LIST", "apply the rules at these positions: 1,3,2; 3:5 is rule 5 at 3"};
static const Option OPTION_TRACE = {"trace", 0, NULL,
                                    "show every word, with its redex in brackets"};
static const Option OPTION_MAX_STEPS = {"max-steps", 0, "N", "stop after N steps"};
static const Option OPTION_MAX_LENGTH = {"max-length", 0, "N",
                                         "stop before a word grows past N letters"};

typedef struct {
    const Strategy *strategy; // or else:
    Witness *script;
    RunReport report;
} Job;

static void job_clear(Job *job) {
    witness_free(job->script);
    run_clear(&job->report.run);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static bool is_traced(const Call *call) {
    return call_value(call, &OPTION_TRACE) || call_wants(call, "tex");
}

static bool read_wish(const char *text, Step *wish) {
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);
    guint64 position = 0, rule = 0;
    bool read = g_ascii_string_to_unsigned(parts[0], 10, 1, INT32_MAX, &position, NULL) &&
                (!parts[1] || g_ascii_string_to_unsigned(parts[1], 10, 1, INT32_MAX, &rule, NULL));
    *wish = (Step){(uint32_t)position - 1, rule ? (RuleId)rule - 1 : NO_RULE};
    return read;
}

static bool read_script(const Call *call, System *system, Job *job, GError **error) {
    const char *list = call_value(call, &OPTION_POSITIONS);
    if (call_value(call, &OPTION_STRATEGY))
        return fail(error, ERROR_INPUT, "--positions and --strategy exclude each other");
    if (strchr(list, ':') && !call_list(call, system, error))
        return false;
    g_auto(GStrv) items = g_strsplit_set(list, ", []\t\r\n", -1);
    g_autoptr(GArray) wishes = g_array_new(FALSE, FALSE, sizeof(Step));
    for (char **item = items; *item; item++) {
        Step wish;
        if (!**item)
            continue;
        if (!read_wish(*item, &wish))
            return fail(error, ERROR_INPUT,
                        "--positions: '%s' is not a position; they count from 1", *item);
        g_array_append_val(wishes, wish);
    }
    job->script = script_resolve(system, job->report.request.word,
                                 (const Step *)(void *)wishes->data, wishes->len, error);
    if (!job->script) {
        g_prefix_error(error, "--positions: ");
        return false;
    }
    job->report.idle_positions = wishes->len - witness_length(job->script);
    return true;
}

static bool prepare(const Call *call, System *system, Span word, Job *job, GError **error) {
    RunRequest *request = &job->report.request;
    *request = (RunRequest){.system = system,
                            .word = word,
                            .seed = call->seed,
                            .options = {.max_steps = UINT64_MAX, .budget = call->budget}};
    uint64_t max_length = word.length + (is_traced(call) ? TRACED_GROWTH : RUN_GROWTH);
    const char *strategy = call_value(call, &OPTION_STRATEGY);
    if (!call_number(call, &OPTION_MAX_STEPS, 0, UINT64_MAX - 1, &request->options.max_steps,
                     error) ||
        !call_max_length(call, &OPTION_MAX_LENGTH, word.length, &max_length, error) ||
        !(job->strategy = strategy_find(strategy ? strategy : STRATEGY_LEFTMOST.name, error)))
        return false;
    if (call_wants(call, "csv") && !call_value(call, &OPTION_TRACE))
        return fail(error, ERROR_INPUT, "the table of a run is its trace: add --trace");
    // A strategy refuses a system when it opens a walk, which must come before a trace begins.
    g_autoptr(Walk) trial = job->strategy->open(
        &(RunRequest){.system = system, .options.budget = call->budget}, &(Prediction){0}, error);
    if (!trial)
        return false;
    request->max_length = (size_t)max_length;
    request->options.identity = call_class(call, system, &job->report.class_stop);
    return !call_value(call, &OPTION_POSITIONS) || read_script(call, system, job, error);
}

static bool execute(Job *job, GError **error) {
    RunReport *report = &job->report;
    if (!job->script)
        return strategy_run(job->strategy, &report->request, &report->run, &report->prediction,
                            error);
    g_autoptr(Walk) walk = script_walk_new(&report->request, witness_copy(job->script));
    if (!run_walk(walk, &report->request.options, &report->run, error))
        return false;
    size_t entry = report->run.outcome == OUTCOME_STOPPED
                       ? script_last_return(report->request.system, job->script)
                       : SIZE_MAX;
    if (entry != SIZE_MAX)
        run_set_cycle(&report->run, job->script, entry);
    return true;
}

static bool execute_traced(const Call *call, Job *job, GError **error) {
    RunRequest *request = &job->report.request;
    if (call_wants(call, "json"))
        json_print_head(call->out, json_result_new(request->system), "witness");
    Trace *trace = trace_begin(call->out, call->format, request->system, request->word, error);
    if (!trace)
        return false;
    request->options.observe = trace_step;
    request->options.context = trace;
    request->options.budget.progress = NULL;
    bool done = execute(job, error);
    trace_end(trace, word_span(&job->report.run.end));
    return done;
}

static Status run(Call *call, GError **error) {
    g_autoptr(System) system = call_system(call, 0, error);
    g_auto(Word) word = {0};
    g_auto(Job) job = {0};
    if (!system || !call_word(call, 1, system, false, &word, error) ||
        !prepare(call, system, word_span(&word), &job, error))
        return STATUS_FAILED;
    if (!(is_traced(call) ? execute_traced(call, &job, error) : execute(&job, error)))
        return STATUS_FAILED;
    job.report.strategy = job.script ? "positions" : job.strategy->name;
    job.report.traced = is_traced(call);
    run_report_print(call->out, call->format, &job.report);
    return call_finish(call, run_report_stop(&job.report));
}

const Command COMMAND_RUN = {
    .name = "run",
    .arguments = "SYSTEM WORD",
    .summary = "rewrite one word under a strategy",
    .options = (const Option *const[]){&OPTION_STRATEGY, &OPTION_POSITIONS, &OPTION_TRACE,
                                       &OPTION_MAX_STEPS, &OPTION_MAX_LENGTH, &OPTION_KERNEL, NULL},
    .endings = "txt json csv tex",
    .examples = "qrw run cycle44 abcd --trace\nqrw run cycle44 abcd --strategy adversarial\nqrw "
                "run cycle44 abcd --positions 1,3,2\nqrw run ladder:10 x9^10 --json",
    .run = run};
