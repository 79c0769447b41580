#include "strategies/strategy.h"

#include "engine/base/registry.h"
#include "engine/base/suggest.h"
#include "engine/class/bounds.h"

#include <string.h>

#define EACH_STRATEGY(ROW)                                                                         \
    ROW(STRATEGY_LEFTMOST)                                                                         \
    ROW(STRATEGY_RIGHTMOST)                                                                        \
    ROW(STRATEGY_RANDOM)                                                                           \
    ROW(STRATEGY_ADVERSARIAL)                                                                      \
    ROW(STRATEGY_DELTA)                                                                            \
    ROW(STRATEGY_DELTA_MIRROR)

// NOLINTNEXTLINE(readability-redundant-declaration): the header names those that others use
REGISTRY(Strategy, STRATEGIES, EACH_STRATEGY)

const Strategy *strategy_find(const char *name, GError **error) {
    const char *names[G_N_ELEMENTS(STRATEGIES)] = {0};
    for (size_t i = 0; STRATEGIES[i]; i++) {
        names[i] = STRATEGIES[i]->name;
        if (!strcmp(names[i], name))
            return STRATEGIES[i];
    }
    fail_unknown_name(error, "strategy", name, names);
    return NULL;
}

bool strategy_run(const Strategy *strategy, const RunRequest *request, Run *run,
                  Prediction *prediction, GError **error) {
    Prediction known = {0};
    g_autoptr(Walk) walk = strategy->open(request, &known, error);
    if (!walk)
        return false;
    RunOptions options = request->options;
    options.max_steps = run_max_steps(walk, &options, request->word.length);
    if (walk->script)
        options.budget = (Budget){.memory = options.budget.memory}; // what was found is still shown
    if (!run_walk(walk, &options, run, error))
        return false;
    if (run->outcome != OUTCOME_STOPPED)
        known.kind = WITNESS_FINITE; // a limit came before the cycle or the loop closed
    if (run->outcome == OUTCOME_LIMIT && known.longest == TRUTH_YES)
        known.longest = TRUTH_NO;
    if (known.kind == WITNESS_CYCLE) {
        run->outcome = OUTCOME_CYCLE;
        run_set_cycle(run, walk->script, known.entry);
    } else if (run->outcome == OUTCOME_STOPPED && (known.kind == WITNESS_LOOP || known.stop)) {
        run->outcome = OUTCOME_LIMIT;
        run->stop = known.kind == WITNESS_LOOP ? STOP_LENGTH : known.stop;
    }
    if (!run->stop && (known.stop == STOP_TIME || known.stop == STOP_INTERRUPT))
        run->stop = known.stop;
    if (prediction)
        *prediction = known;
    return known.kind == WITNESS_FINITE ||
           bound_check(options.identity, request->word.length, UINT64_MAX, error);
}

Walk walk_for_request(const WalkOps *ops, const RunRequest *request) {
    return (Walk){.ops = ops,
                  .system = request->system,
                  .max_length = request->max_length ? request->max_length
                                                    : request->word.length + RUN_GROWTH};
}

bool strategy_suits(const Strategy *strategy, const System *system, GError **error) {
    const Budget enough_for_no_letters = {.memory = 1 << 24, .threads = 1};
    g_autoptr(Walk) trial =
        strategy->open(&(RunRequest){.system = system, .options.budget = enough_for_no_letters},
                       &(Prediction){0}, error);
    return trial;
}
