#include "engine/class/bounds.h"
#include "tools/library/render/page/page.h"
#include "tools/library/render/pictures/graph_picture.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/reports/explore_report.h"

static const Option OPTION_DISTRIBUTION = {
    "distribution", 0, NULL, "count the sequences of each length; the table of --csv"};
static const Option OPTION_MAX_LENGTH = {
    "max-length", 0, "N", "leave out words of more than N letters (default: p + 1000)"};

// The adversary's length is the exploration's own longest.
static void add_strategies(GArray *rows, RunRequest request, const Witness *longest) {
    Budget budget = request.options.budget;
    for (const Strategy *const *strategy = STRATEGIES; *strategy; strategy++) {
        g_auto(Run) run = {0};
        request.options.budget = budget_share_time(&budget, 0.2);
        if (*strategy == &STRATEGY_ADVERSARIAL && longest) {
            run.steps = witness_length(longest);
            run.outcome = longest->kind == WITNESS_FINITE  ? OUTCOME_NORMAL
                          : longest->kind == WITNESS_CYCLE ? OUTCOME_CYCLE
                                                           : OUTCOME_LIMIT;
        } else if (*strategy == &STRATEGY_ADVERSARIAL ||
                   !strategy_run(*strategy, &request, &run, NULL, NULL)) {
            continue;
        }
        g_array_append_vals(rows, &(StrategyLength){*strategy, run.outcome, run.steps}, 1);
    }
}

static bool print(const Call *call, const Exploration *exploration, ClassIdentity identity,
                  Stop stop, GError **error) {
    const Graph *graph = exploration->graph;
    const Witness *longest = exploration->longest;
    if (!bound_check(identity, longest->start.length,
                     longest->kind == WITNESS_FINITE ? witness_length(longest) : UINT64_MAX, error))
        return false;
    if (graph_picture_wanted(call->format))
        return graph_picture_write(call->out, call->format, exploration, error);
    if (call_wants(call, "html")) {
        page_write(call->out, exploration, identity);
        return true;
    }
    if (call_wants(call, "csv") && longest->kind != WITNESS_FINITE)
        return fail(
            error, ERROR_INPUT,
            "some sequences from this word never end, so there is no table of their lengths");
    if (call_wants(call, "csv") && !exploration->distribution)
        return fail(error, ERROR_LIMIT, "there is no table of the lengths: %s",
                    prose_stop(exploration->stop));
    g_autoptr(GArray) strategies = g_array_new(FALSE, FALSE, sizeof(StrategyLength));
    RunRequest request = {
        .system = graph->system,
        .word = word_span(&longest->start),
        .seed = call->seed,
        .max_length = graph->options.max_length,
        .options = {.max_steps = UINT64_MAX, .identity = identity, .budget = call->budget}};
    add_strategies(strategies, request,
                   !graph->stop || longest->kind != WITNESS_FINITE ? longest : NULL);
    explore_report_print(call->out, call->format,
                         &(ExploreReport){exploration, identity, strategies, call->seed, stop});
    return true;
}

static Status run(Call *call, GError **error) {
    g_autoptr(System) system = call_system(call, 0, error);
    g_auto(Word) word = {0};
    uint64_t max_length = 0;
    if (!system || !call_word(call, 1, system, false, &word, error) ||
        !call_max_length(call, &OPTION_MAX_LENGTH, word.length, &max_length, error) ||
        !call_check_format(call, &OPTION_DISTRIBUTION, "txt json csv", error) ||
        (graph_picture_wanted(call->format) && !graph_picture_check(call->format, error)))
        return STATUS_FAILED;
    if (call_wants(call, "html") && word.length > PAGE_WORD_LETTERS) {
        fail(error, ERROR_INPUT, "a page shows words of up to %d letters, and this one has %zu",
             PAGE_WORD_LETTERS, word.length);
        return STATUS_FAILED;
    }
    Stop stop = STOP_NONE;
    ClassIdentity identity = call_class(call, system, &stop);
    ExploreOptions options = {.max_length = (size_t)max_length,
                              .distribution = call_value(call, &OPTION_DISTRIBUTION) ||
                                              call_wants(call, "csv")};
    g_autoptr(Exploration) exploration = explore(system, word_span(&word), options, &call->budget);
    if (!exploration) {
        fail(error, ERROR_LIMIT, "not even the start word fits in the memory given");
        return STATUS_FAILED;
    }
    stop = exploration->stop ? exploration->stop : stop;
    return print(call, exploration, identity, stop, error) ? call_finish(call, stop)
                                                           : STATUS_FAILED;
}

const Command COMMAND_EXPLORE = {
    .name = "explore",
    .arguments = "SYSTEM WORD",
    .summary = "follow every order of rewriting from one word",
    .options = (const Option *const[]){&OPTION_DISTRIBUTION, &OPTION_MAX_LENGTH, NULL},
    .endings = "txt json csv html " GRAPH_PICTURE_ENDINGS,
    .examples = "qrw explore cycle44 abcd\nqrw explore braid:4 \"s2 s3 s2 s2 s1 s2 s3 s3\" "
                "--distribution\nqrw explore cycle44 abcd -o cycle.dot\nqrw explore lex:4 \"a4 a3 "
                "a2 a1\" -o page.html",
    .run = run};
