#include "strategies/script.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/latex.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/output/trace.h"

#include <inttypes.h>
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
    RunRequest request;
    const Strategy *strategy; // or else:
    Witness *script;
    size_t idle_positions;
    Run run;
    Foresight foresight;
    Stop class_stop;
} Job;

static Stop job_stop(const Job *job) {
    return job->run.stop ? job->run.stop : job->class_stop;
}

static void job_clear(Job *job) {
    witness_free(job->script);
    run_clear(&job->run);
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
    if (strchr(list, ':') && !system_list(system, call->budget.memory, error))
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
    job->script = script_resolve(system, job->request.word, (const Step *)(void *)wishes->data,
                                 wishes->len, error);
    if (!job->script) {
        g_prefix_error(error, "--positions: ");
        return false;
    }
    job->idle_positions = wishes->len - witness_length(job->script);
    return true;
}

static bool prepare(const Call *call, System *system, Span word, Job *job, GError **error) {
    RunRequest *request = &job->request;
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
        &(RunRequest){.system = system, .options.budget = call->budget}, &(Foresight){0}, error);
    if (!trial)
        return false;
    request->max_length = (size_t)max_length;
    request->options.identity = call_class(call, system, &job->class_stop);
    return !call_value(call, &OPTION_POSITIONS) || read_script(call, system, job, error);
}

static bool execute(Job *job, GError **error) {
    if (!job->script)
        return strategy_run(job->strategy, &job->request, &job->run, &job->foresight, error);
    g_autoptr(Walk) walk = script_walk_new(&job->request, witness_copy(job->script));
    if (!run_walk(walk, &job->request.options, &job->run, error))
        return false;
    size_t entry = job->run.outcome == OUTCOME_STOPPED
                       ? script_last_return(job->request.system, job->script)
                       : SIZE_MAX;
    if (entry != SIZE_MAX)
        run_set_cycle(&job->run, job->script, entry);
    return true;
}

static bool execute_traced(const Call *call, Job *job, GError **error) {
    if (call_wants(call, "json"))
        json_print_head(call->out, json_result_new(job->request.system), "witness");
    Trace *trace =
        trace_begin(call->out, call->format, job->request.system, job->request.word, error);
    if (!trace)
        return false;
    job->request.options.observe = trace_step;
    job->request.options.context = trace;
    job->request.options.budget.progress = NULL;
    bool done = execute(job, error);
    trace_end(trace, word_span(&job->run.end));
    return done;
}

static const char *strategy_name(const Job *job) {
    return job->script ? "positions" : job->strategy->name;
}

static void print_json(const Call *call, const Job *job) {
    const System *system = job->request.system;
    const Run *run = &job->run;
    bool traced = call_value(call, &OPTION_TRACE);
    json_t *result = traced ? json_object() : json_result_new(system);
    json_set(result, "strategy", json_string(strategy_name(job)));
    json_set(result, "seed", json_of_seed(job->request.seed));
    json_set(result, "p", json_of_count(job->request.word.length));
    json_set(result, "outcome", json_string(outcome_name(run->outcome)));
    json_set(result, "steps", json_of_count(run->steps));
    json_set(result, "end", json_of_word(system->alphabet, word_span(&run->end)));
    json_set(result, "bounds",
             json_of_bounds(job->request.word.length, job->request.options.identity));
    json_t *cycle = json_null();
    if (run->cycle_length)
        cycle = json_pack("{so so}", "entry", json_of_count(run->cycle_entry), "length",
                          json_of_count(run->cycle_length));
    if (job->run.cycle)
        json_set(cycle, "witness", json_of_witness(system, job->run.cycle));
    json_set(result, "cycle", cycle);
    if (job->foresight.method) {
        json_set(result, "exact", json_of_truth(job->foresight.longest));
        json_set(result, "method", json_string(job->foresight.method));
    }
    if (job->foresight.kind == WITNESS_LOOP)
        json_set(result, "loop", json_pack("{so}", "entry", json_of_count(job->foresight.entry)));
    json_set_stop(result, job_stop(job));
    (traced ? json_print_tail : json_print)(call->out, result);
}

static void print_outcome(FILE *out, const Job *job) {
    const Run *run = &job->run;
    if (run->outcome == OUTCOME_NORMAL)
        print_fact(out, "outcome", "normal");
    else if (run->outcome == OUTCOME_STOPPED)
        print_fact(out, "outcome", "stopped: the positions ran out before a normal word");
    else if (job->foresight.kind == WITNESS_LOOP && run->stop == STOP_LENGTH)
        print_fact(out, "outcome",
                   "limit: the last word contains that of step %" PRIu64
                   ", so words can grow for ever",
                   job->foresight.entry);
    else if (run->outcome == OUTCOME_LIMIT)
        print_fact(out, "outcome", "limit (partial): %s%s", prose_stop(run->stop),
                   run->stop == STOP_STEPS    ? "; see --max-steps"
                   : run->stop == STOP_LENGTH ? "; see --max-length"
                                              : "");
    if (run->cycle_length)
        print_fact(out, run->outcome == OUTCOME_CYCLE ? "outcome" : "",
                   "cycle of length %" PRIu64 ", entered after %" PRIu64 " step%s",
                   run->cycle_length, run->cycle_entry, plural(run->cycle_entry));
    if (job->run.cycle) {
        g_autofree char *sequence = prose_sequence(job->request.system, job->run.cycle);
        print_fact(out, "", "%s", sequence);
    }
}

static void print_text(const Call *call, const Job *job) {
    FILE *out = call->out;
    const Alphabet *alphabet = job->request.system->alphabet;
    g_autofree char *start = prose_word(alphabet, job->request.word);
    g_autofree char *end = (job->run.outcome == OUTCOME_LIMIT ? prose_word : alphabet_spell)(
        alphabet, word_span(&job->run.end));
    fputs(call_value(call, &OPTION_TRACE) ? "\n" : "", out);
    print_fact(out, "start", "%s", start);
    if (job->foresight.longest == TRUTH_YES)
        print_fact(out, "strategy", "%s: exact, by %s", strategy_name(job), job->foresight.method);
    else if (job->foresight.method && !job->foresight.stop)
        print_fact(out, "strategy", "%s: a lower bound, as the run was cut short",
                   strategy_name(job));
    else if (job->foresight.method)
        print_fact(out, "strategy", "%s: a lower bound, by search (the graph was not finished: %s)",
                   strategy_name(job), prose_stop(job->foresight.stop));
    else if (job->idle_positions)
        print_fact(out, "strategy", "%s, of which %zu changed nothing", strategy_name(job),
                   job->idle_positions);
    else
        print_fact(out, "strategy", "%s", strategy_name(job));
    print_outcome(out, job);
    print_fact(out, "steps", "%" PRIu64, job->run.steps);
    prose_print_bounds(out, job->request.word.length, job->request.options.identity,
                       job->class_stop);
    print_fact(out, "end", "%s", end);
}

static void print_tex_comment(FILE *out, const Job *job) {
    g_autofree char *subject =
        g_strdup_printf("%" PRIu64 " step%s by %s, outcome %s", job->run.steps,
                        plural(job->run.steps), strategy_name(job), outcome_name(job->run.outcome));
    latex_print_comment(out, job->request.system, subject, job->run.stop);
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

    if (call_wants(call, "json"))
        print_json(call, &job);
    else if (call_wants(call, "txt"))
        print_text(call, &job);
    else if (call_wants(call, "tex"))
        print_tex_comment(call->out, &job);
    return call_finish(call, job_stop(&job));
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
