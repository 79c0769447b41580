#include "strategies/batch.h"

#include "engine/class/bounds.h"
#include "engine/core/redexes.h"
#include "engine/run/endmost.h"
#include "engine/run/wavefront.h"
#include "strategies/random_packed.h"

#include <string.h>

enum {
    MOST_STEPS_A_PAIR = 2 // a word of p letters counts p^2
};

bool batch_suits(const System *system, size_t p) {
    return system_map(system) && p >= 2 && p <= BATCH_MOST_LETTERS;
}

// A run of so many steps is left to strategy_run, which knows what to say of a limit or a bound.
static uint64_t step_limit(const RunRequest *request) {
    size_t p = request->word.length;
    uint64_t limit = MIN(request->options.max_steps, MOST_STEPS_A_PAIR * p * p);
    uint64_t bound = bound_of_class(request->options.identity, p);
    return bound < limit ? bound + 1 : limit;
}

// A wavefront copies the table and visits every position, so it is given up if steps are few.
static void sweep(const RunRequest *requests, size_t count, bool mirror, BatchRun *runs) {
    const System *system = requests->system;
    const Budget unlimited = {.kernel = requests->options.budget.kernel};
    size_t p = requests->word.length;
    if (system_letter_count(system) > p)
        return;
    uint64_t speedup = wavefront_speedup(system->table, &unlimited), total = 0;
    g_auto(Word) word = {0};
    for (size_t i = 0; i < count && total * speedup >= i * bound_quadratic(p); i++) {
        word_assign(&word, requests[i].word);
        wavefront_apply(system->table, mirror, &word, 0, &runs[i].steps, &unlimited);
        runs[i].ended = runs[i].steps < step_limit(requests);
        runs[i].normal = word_is_normal(system, word_span(&word));
        total += runs[i].steps;
    }
}

// Where every sweep leaves its letters normal, the steps from an end are those of the sweeps.
static const Strategy *as_sweeps(const Strategy *strategy, ClassIdentity identity) {
    if (strategy == &STRATEGY_RIGHTMOST && class_has_domino(identity, true))
        return &STRATEGY_DELTA;
    if (strategy == &STRATEGY_LEFTMOST && class_has_domino(identity, false))
        return &STRATEGY_DELTA_MIRROR;
    return strategy;
}

BatchRun *batch_run(const Strategy *const *strategies, size_t strategy_count,
                    const RunRequest *requests, size_t count) {
    BatchRun *runs = g_new0(BatchRun, strategy_count * count);
    if (!count || !batch_suits(requests->system, requests->word.length))
        return runs;
    ClassIdentity identity = requests->options.identity;
    for (size_t i = 0; i < strategy_count; i++) {
        const Strategy *strategy = as_sweeps(strategies[i], identity);
        size_t first_alike = 0;
        while (as_sweeps(strategies[first_alike], identity) != strategy)
            first_alike++;
        if (first_alike < i)
            memcpy(&runs[i * count], &runs[first_alike * count], count * sizeof *runs);
        else if (strategy == &STRATEGY_DELTA || strategy == &STRATEGY_DELTA_MIRROR)
            sweep(requests, count, strategy == &STRATEGY_DELTA_MIRROR, &runs[i * count]);
        else if (strategy == &STRATEGY_RANDOM)
            packed_batch(requests, count, step_limit(requests), &runs[i * count]);
    }
    return runs;
}
