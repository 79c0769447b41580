#include "engine/base/limits.h"
#include "strategies/script.h"
#include "tools/library/questions/custom_strategy.h"
#include "tools/library/questions/domino_grid.h"
#include "tools/library/questions/question.h"

#include <inttypes.h>
#include <string.h>

// A trace shows every word, so its words may grow less.
enum {
    TRACED_GROWTH = 1000
};

static const Parameter STRATEGY = {
    "strategy", QRW_NAME, "NAME", "who picks the next step", "leftmost", .choice = strategy_choice};
static const Parameter POSITIONS = {
    "positions", QRW_TEXT, "LIST",
    .help = "apply the rules at these positions: 1,3,2; 3:5 is rule 5 at 3"};
const Parameter OPTION_TRACE = {
    .name = "trace", .help = "show every word, with its redex in brackets", .implied_by = "tex"};
const Parameter OPTION_MAX_STEPS = {"max-steps", QRW_NUMBER, "N", "stop after N steps",
                                    .most = UINT64_MAX - 1};
static const Parameter MAX_LENGTH = {"max-length", QRW_NUMBER,
                                     "N",          "stop before a word grows past N letters",
                                     .least = 1,   .most = LIMIT_WORD_LETTERS};

typedef struct {
    RunRequest request;
    const Strategy *strategy; // or else one of:
    const QrwStrategy *custom;
    const Witness *script;
    size_t idle_positions; // of the script, at which nothing applied
    Run run;
    Prediction prediction;
} Job;

static bool read_wish(const char *text, Step *wish) {
    g_auto(GStrv) parts = g_strsplit(text, ":", 2);
    guint64 position = 0, rule = 0;
    bool read = g_ascii_string_to_unsigned(parts[0], 10, 1, INT32_MAX, &position, NULL) &&
                (!parts[1] || g_ascii_string_to_unsigned(parts[1], 10, 1, INT32_MAX, &rule, NULL));
    *wish = (Step){(uint32_t)position - 1, rule ? (RuleId)rule - 1 : NO_RULE};
    return read;
}

static bool read_script(Request *request, Job *job, GError **error) {
    const char *list = request_text(request, &POSITIONS);
    if (request_has(request, &STRATEGY))
        return fail(error, ERROR_INPUT, "`positions` and `strategy` exclude each other");
    if (strchr(list, ':') && !(job->request.system = request_listed(request, error)))
        return false;
    g_auto(GStrv) items = g_strsplit_set(list, ", []\t\r\n", -1);
    g_autoptr(GArray) wishes = g_array_new(FALSE, FALSE, sizeof(Step));
    for (char **item = items; *item; item++) {
        Step wish;
        if (!**item)
            continue;
        if (!read_wish(*item, &wish))
            return fail(error, ERROR_INPUT,
                        "`positions`: '%s' is not a position; they count from 1", *item);
        g_array_append_val(wishes, wish);
    }
    Witness *script = script_resolve(job->request.system, job->request.word,
                                     (const Step *)(void *)wishes->data, wishes->len, error);
    if (!script) {
        g_prefix_error(error, "`positions`: ");
        return false;
    }
    job->script = answer_keep(request->answer, script, (GDestroyNotify)witness_free);
    job->idle_positions = wishes->len - witness_length(script);
    return true;
}

static bool prepare(Request *request, Span word, Job *job, GError **error) {
    bool is_traced = request_has(request, &OPTION_TRACE);
    job->request = (RunRequest){
        .system = request->answer->system,
        .word = word,
        .seed = request->seed,
        .max_length = word.length + (is_traced ? TRACED_GROWTH : RUN_GROWTH),
        .options = {.max_steps = request_number(request, &OPTION_MAX_STEPS, UINT64_MAX),
                    .budget = request->budget}};
    if (!request_max_length(request, &MAX_LENGTH, word.length, &job->request.max_length, error) ||
        !(job->strategy = strategy_find(request_text(request, &STRATEGY), error)) ||
        !strategy_suits(job->strategy, job->request.system, error))
        return false;
    job->custom =
        request->options && request->options->strategy.choose ? &request->options->strategy : NULL;
    if (job->custom && (request_has(request, &STRATEGY) || request_has(request, &POSITIONS)))
        return fail(error, ERROR_INPUT,
                    "a strategy of your own excludes `strategy` and `positions`");
    if (!is_traced && !request_refuse(request, "csv", error, ERROR_INPUT,
                                      "the table of a run is its trace: add `trace`"))
        return false;
    return !request_has(request, &POSITIONS) || read_script(request, job, error);
}

// NULL if the run can be drawn.
static const char *why_no_grid(Request *request, const Job *job) {
    size_t p = job->request.word.length;
    if (job->script || !g_str_has_prefix(job->strategy->name, "delta"))
        return "a run is drawn as the grid of delta_p: add `strategy` delta or delta-mirror";
    if (!shape_preserves_length(job->request.system->shape) ||
        !shape_is_quadratic(job->request.system->shape))
        return "a grid needs rules that take pairs to pairs: keep the neutral letter";
    if (request_has(request, &OPTION_MAX_STEPS))
        return "a grid shows the whole run: leave out `max-steps`";
    return p && p <= GRID_MOST_LETTERS
               ? NULL
               : answer_text(request->answer, "a grid takes 1 to %d letters, and the word has %zu",
                             GRID_MOST_LETTERS, p);
}

static bool add_grid(Request *request, const Job *job, GError **error) {
    if (!request_may_write(request, DRAWING_ENDINGS))
        return true;
    const char *cause = why_no_grid(request, job);
    if (cause)
        return request_refuse(request, "svg", error, ERROR_INPUT, "%s", cause) &&
               request_refuse(request, "tikz", error, ERROR_INPUT, "%s", cause);
    Drawing *grid = domino_grid(job->request.system, job->request.word,
                                g_str_has_suffix(job->strategy->name, "mirror"));
    request->answer->figures.drawing =
        answer_keep(request->answer, grid, (GDestroyNotify)drawing_free);
    return true;
}

static bool execute(Job *job, GError **error) {
    if (job->custom)
        return custom_run(job->custom, &job->request, &job->run, error);
    if (!job->script)
        return strategy_run(job->strategy, &job->request, &job->run, &job->prediction, error);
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

static bool execute_traced(Answer *answer, Job *job, GError **error) {
    RunOptions *options = &job->request.options;
    options->observe = answer_add_step;
    options->context = answer;
    options->budget.progress = NULL;
    answer_begin_trace(answer, job->request.word, options->budget.memory);
    bool done = execute(job, error);
    answer_end_trace(answer, word_span(&job->run.end));
    answer_say(answer, NULL, "%s", "");
    if (answer->trace && witness_length(answer->trace) == answer->most_traced)
        job->run.stop = STOP_MEMORY;
    return done;
}

static void add_strategy(Answer *answer, const Job *job) {
    const Prediction *prediction = &job->prediction;
    const char *name = job->script ? "positions" : job->custom ? "custom" : job->strategy->name;
    answer_set(answer, "strategy", json_string(name));
    answer->subject = answer_text(answer, "%" PRIu64 " step%s by %s, outcome %s", job->run.steps,
                                  plural(job->run.steps), name, outcome_name(job->run.outcome));
    if (prediction->method) {
        answer_set(answer, "exact", json_of_truth(prediction->longest));
        answer_set(answer, "method", json_string(prediction->method));
    }
    if (prediction->longest == TRUTH_YES)
        answer_say(answer, "strategy", "%s: exact, by %s", name, prediction->method);
    else if (prediction->method && !prediction->stop)
        answer_say(answer, "strategy", "%s: a lower bound, as the run was cut short", name);
    else if (prediction->method)
        answer_say(answer, "strategy",
                   "%s: a lower bound, by search (the graph was not finished: %s)", name,
                   prose_stop(prediction->stop));
    else if (job->idle_positions)
        answer_say(answer, "strategy", "%s, of which %zu changed nothing", name,
                   job->idle_positions);
    else
        answer_say(answer, "strategy", "%s", name);
}

static void add_outcome(Answer *answer, const Job *job) {
    const Run *run = &job->run;
    bool loops = job->prediction.kind == WITNESS_LOOP;
    answer_set(answer, "outcome", json_string(outcome_name(run->outcome)));
    if (loops)
        answer_set(answer, "loop",
                   json_pack("{so}", "entry", json_of_count(job->prediction.entry)));
    if (run->outcome == OUTCOME_NORMAL)
        answer_say(answer, "outcome", "normal");
    else if (run->outcome == OUTCOME_STOPPED)
        answer_say(answer, "outcome", "stopped: %s before a normal word",
                   job->custom ? "the strategy gave up" : "the positions ran out");
    else if (loops && run->stop == STOP_LENGTH)
        answer_say(answer, "outcome",
                   "limit: the last word contains that of step %" PRIu64
                   ", so words can grow for ever",
                   job->prediction.entry);
    else if (run->outcome == OUTCOME_LIMIT)
        answer_say(answer, "outcome", "limit (partial): %s%s", prose_stop(run->stop),
                   run->stop == STOP_STEPS    ? answer_text(answer, "; see `max-steps`")
                   : run->stop == STOP_LENGTH ? answer_text(answer, "; see `max-length`")
                                              : "");
}

static void add_cycle(Answer *answer, const Run *run) {
    answer_set(answer, "cycle",
               json_if(run->cycle_length,
                       json_pack("{so so so*}", "entry", json_of_count(run->cycle_entry), "length",
                                 json_of_count(run->cycle_length), "witness",
                                 run->cycle ? json_of_witness(answer->system, run->cycle) : NULL)));
    if (run->cycle_length)
        answer_say(answer, run->outcome == OUTCOME_CYCLE ? "outcome" : "",
                   "cycle of length %" PRIu64 ", entered after %" PRIu64 " step%s",
                   run->cycle_length, run->cycle_entry, plural(run->cycle_entry));
    if (run->cycle)
        answer_say(answer, "", "%s", answer_sequence(answer, answer->system, run->cycle));
}

static bool ask(Request *request, Answer *answer, GError **error) {
    g_auto(Word) word = {0};
    Job job = {0};
    if (!request_word(request, 0, false, &word, error) ||
        !prepare(request, word_span(&word), &job, error) || !add_grid(request, &job, error))
        return false;
    Stop class_stop = request_class(request);
    job.request.options.identity = answer->identity;
    bool done = request_has(request, &OPTION_TRACE) ? execute_traced(answer, &job, error)
                                                    : execute(&job, error);
    g_auto(Run) run = job.run;
    if (!done)
        return false;
    const System *system = answer->system;
    answer_say(answer, "start", "%s", answer_word(answer, system, word_span(&word)));
    add_strategy(answer, &job);
    answer_set(answer, "seed", json_of_digits(request->seed));
    answer_set(answer, "p", json_of_count(word.length));
    add_outcome(answer, &job);
    add_cycle(answer, &run);
    answer_set(answer, "steps", json_of_count(run.steps));
    answer_set(answer, "end", json_of_word(system, word_span(&run.end)));
    answer_say(answer, "steps", "%" PRIu64, run.steps);
    answer_say_bounds(answer, word.length, class_stop);
    if (request_may_write(request, "txt")) {
        g_autofree char *end = (run.outcome == OUTCOME_LIMIT ? prose_word : alphabet_spell)(
            system->alphabet, word_span(&run.end));
        answer_say(answer, "end", "%s", end);
    }
    answer->stop = run.stop ? run.stop : class_stop;
    return true;
}

const Question QUESTION_RUN = {
    {"run", "SYSTEM WORD", "rewrite one word under a strategy",
     "qrw run cycle44 abcd --trace\nqrw run cycle44 abcd --strategy adversarial\n"
     "qrw run cycle44 abcd --positions 1,3,2\nqrw run ladder:10 x9^10 --json\n"
     "qrw run braid:4 \"s2 s3 s2 s2 s1\" --strategy delta -o grid.svg"},
    PARAMETERS(&STRATEGY, &POSITIONS, &OPTION_TRACE, &OPTION_MAX_STEPS, &MAX_LENGTH,
               &OPTION_KERNEL),
    .endings = "txt json csv tex " DRAWING_ENDINGS,
    .ask = ask};
