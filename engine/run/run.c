#include "engine/run/run.h"

#include "engine/class/bounds.h"
#include "engine/core/redexes.h"

// Batches start small and grow while they stay quick, since a step may cost a nanosecond or a
// millisecond.
enum {
    FIRST_BATCH = 256,
    FIRST_BATCH_LETTERS = 1 << 18,
    BATCH_MICROSECONDS = 5000,
    FIRST_HORIZON = 1 << 12
};

typedef struct {
    const Budget *budget;
    uint64_t batch;
    uint64_t unchecked;
    int64_t checked_at;
    uint64_t total;
    Stop stop;
} Pace;

// A step may cost as much as the longest sides of the rules.
static Pace pace_new(const Budget *budget, Shape shape) {
    size_t steps = FIRST_BATCH_LETTERS / (1 + shape.longest_left + shape.longest_right);
    return (Pace){.budget = budget, .batch = CLAMP(steps, 1, FIRST_BATCH)};
}

static void pace_count(Pace *pace, const Walk *walk, uint64_t steps) {
    pace->total += steps;
    pace->unchecked += steps;
    if (pace->unchecked < pace->batch)
        return;
    int64_t now = g_get_monotonic_time();
    bool quick = now - pace->checked_at < BATCH_MICROSECONDS;
    pace->batch = quick ? 2 * pace->batch : MAX(pace->batch / 2, 1);
    pace->checked_at = now;
    pace->unchecked = 0;
    pace->stop = budget_check(pace->budget);
    if (walk->system->memo && pair_memo_bytes(walk->system->memo) > pace->budget->memory)
        pace->stop = STOP_MEMORY;
    budget_report(pace->budget, "steps", pace->total, 0);
}

// Up to `limit` steps; fewer if the walk ends or meets its mark, or the budget runs out.
static uint64_t advance(Walk *walk, uint64_t limit, Pace *pace) {
    uint64_t steps = 0;
    walk->at_mark = false;
    while (steps < limit && !walk->ended && !walk->at_mark && !pace->stop) {
        uint64_t taken = walk->ops->leap ? walk->ops->leap(walk, limit - steps) : 0;
        if (taken)
            pace->batch = MIN(pace->batch, FIRST_BATCH); // a leap says nothing of a step's cost
        else
            taken = walk_advance(walk, MIN(limit - steps, pace->batch));
        pace_count(pace, walk, taken);
        steps += taken;
    }
    return steps;
}

static void word_after(const Walk *model, Span from, uint64_t steps, Pace *pace, Word *word) {
    g_autoptr(Walk) walk = model->ops->fork(model, from);
    advance(walk, steps, pace);
    walk->ops->read(walk, word);
}

// The first time at which the word equals the word `length` steps later, known to be at most
// `latest`. Once true that stays true, so bisection finds it with few comparisons of words.
static uint64_t find_entry(const Walk *model, Span start, uint64_t length, uint64_t latest,
                           Pace *pace) {
    g_auto(Word) early = {0};
    g_auto(Word) late = {0};
    g_auto(Word) early_probe = {0};
    g_auto(Word) late_probe = {0};
    word_assign(&early, start);
    word_after(model, start, length, pace, &late);
    if (span_equal(start, word_span(&late)))
        return 0;
    uint64_t before = 0;
    while (latest - before > 1 && !pace->stop) {
        uint64_t stride = (latest - before) / 2;
        word_after(model, word_span(&early), stride, pace, &early_probe);
        word_after(model, word_span(&late), stride, pace, &late_probe);
        if (span_equal(word_span(&early_probe), word_span(&late_probe))) {
            latest = before + stride;
        } else {
            before += stride;
            word_assign(&early, word_span(&early_probe));
            word_assign(&late, word_span(&late_probe));
        }
    }
    return latest;
}

// Brent's method. Sets the cycle of `run` exactly when a word comes back within `max_steps`.
static void walk_watching(Walk *walk, uint64_t max_steps, Pace *pace, Run *run) {
    g_auto(Word) start = {0};
    walk->ops->read(walk, &start);
    uint64_t marked_at = 0, length = 0;
    for (uint64_t stretch = start.length + 16;
         run->steps < max_steps && !length && !walk->ended && !pace->stop; stretch *= 2) {
        marked_at = run->steps;
        walk->ops->mark(walk);
        run->steps += advance(walk, MIN(stretch, max_steps - run->steps), pace);
        length = walk->at_mark ? run->steps - marked_at : 0;
    }
    walk->ops->read(walk, &run->end);
    if (!length && !walk->ended && !pace->stop) {
        // A cycle may have closed unseen before the limit; then the last word is on it.
        g_autoptr(Walk) scout = walk->ops->fork(walk, word_span(&run->end));
        marked_at = run->steps;
        scout->ops->mark(scout);
        uint64_t steps = advance(scout, max_steps, pace);
        length = scout->at_mark ? steps : 0;
    }
    uint64_t entry = length ? find_entry(walk, word_span(&start), length, marked_at, pace) : 0;
    if (!length || entry + length > max_steps)
        return;
    g_auto(Word) entered = {0};
    word_after(walk, word_span(&start), entry, pace, &entered);
    if (pace->stop)
        return;
    word_assign(&run->end, word_span(&entered));
    run->steps = entry + length;
    run->cycle_entry = entry;
    run->cycle_length = length;
}

// A silent scout keeps ahead, so that the observer sees a cycle close and not one step more.
static void walk_observed(Walk *walk, const RunOptions *options, bool watch, Pace *pace, Run *run) {
    walk->ops->read(walk, &run->end);
    g_auto(Word) start = {0};
    word_assign(&start, word_span(&run->end));
    g_auto(Run) scouted = {0};
    uint64_t horizon = watch ? 0 : options->max_steps;
    while (run->steps < options->max_steps && !pace->stop) {
        if (run->steps == horizon) {
            if (scouted.cycle_length)
                break;
            horizon = horizon < options->max_steps / 8
                          ? MIN(4 * horizon + FIRST_HORIZON, options->max_steps)
                          : options->max_steps;
            g_autoptr(Walk) scout = walk->ops->fork(walk, word_span(&start));
            Pace scout_pace = pace_new(&options->budget, walk->system->shape);
            run_clear(&scouted);
            walk_watching(scout, horizon, &scout_pace, &scouted);
            pace->stop = scout_pace.stop;
            horizon = scouted.cycle_length ? scouted.steps : horizon;
            continue;
        }
        Step step;
        if (!walk->ops->step(walk, &step))
            break;
        bool go_on = options->observe(options->context, word_span(&run->end), step);
        system_apply(walk->system, &run->end, step);
        run->steps++;
        pace_count(pace, walk, 1);
        if (!go_on)
            pace->stop = STOP_INTERRUPT;
    }
    if (run->steps == scouted.steps) {
        run->cycle_entry = scouted.cycle_entry;
        run->cycle_length = scouted.cycle_length;
    }
}

static Witness *go_round(const Walk *model, const Run *run) {
    Witness *cycle = witness_new(word_span(&run->end));
    cycle->kind = WITNESS_CYCLE;
    g_autoptr(Walk) walk = model->ops->fork(model, word_span(&run->end));
    for (Step step; witness_length(cycle) < run->cycle_length && walk->ops->step(walk, &step);)
        witness_add(cycle, step);
    return cycle;
}

static void judge(const Walk *walk, Stop stop, Run *run) {
    if (run->cycle_length) {
        run->outcome = OUTCOME_CYCLE;
        run->cycle = run->cycle_length <= LONGEST_CYCLE_WITNESS ? go_round(walk, run) : NULL;
    } else if (word_is_normal(walk->system, word_span(&run->end))) {
        run->outcome = OUTCOME_NORMAL;
    } else if (walk->ended && !walk->too_long) {
        run->outcome = OUTCOME_STOPPED;
    } else {
        run->outcome = OUTCOME_LIMIT;
        run->stop = walk->too_long ? STOP_LENGTH : stop;
    }
}

bool run_walk(Walk *walk, const RunOptions *options, Run *run, GError **error) {
    *run = (Run){0};
    walk->ops->read(walk, &run->end);
    size_t p = run->end.length;
    // One step past a proved bound is enough to show that something is wrong.
    RunOptions bounded = *options;
    if (bound_of_class(options->identity, p) < options->max_steps)
        bounded.max_steps = bound_of_class(options->identity, p) + 1;
    bool watch = walk->ops->mark && options->identity == CLASS_OTHER;
    Pace pace = pace_new(&options->budget, walk->system->shape);
    if (options->observe) {
        walk_observed(walk, &bounded, watch, &pace, run);
    } else if (watch) {
        walk_watching(walk, bounded.max_steps, &pace, run);
    } else {
        run->steps = advance(walk, bounded.max_steps, &pace);
        walk->ops->read(walk, &run->end);
    }
    judge(walk, pace.stop ? pace.stop : STOP_STEPS, run);
    // Leaps trust the class to leave no redex behind them.
    if (run->outcome == OUTCOME_STOPPED && walk->identity != CLASS_OTHER)
        return fail(error, ERROR_INTERNAL,
                    "INTERNAL ERROR: sweeps that the class proves to normalise left a redex. Do "
                    "not use this result; please report the command as a bug");
    return bound_check(options->identity, p, run->steps, error);
}

void run_set_cycle(Run *run, const Witness *script, size_t entry) {
    run->cycle_entry = entry;
    run->cycle_length = witness_length(script) - entry;
    run->cycle = witness_new(word_span(&run->end));
    run->cycle->kind = WITNESS_CYCLE;
    for (size_t i = entry; i < witness_length(script); i++)
        witness_add(run->cycle, witness_step(script, i));
}

void run_clear(Run *run) {
    witness_free(run->cycle);
    word_clear(&run->end);
    *run = (Run){0};
}

const char *outcome_name(Outcome outcome) {
    static const char *const names[] = {[OUTCOME_NORMAL] = "normal",
                                        [OUTCOME_CYCLE] = "cycle",
                                        [OUTCOME_LIMIT] = "limit",
                                        [OUTCOME_STOPPED] = "stopped"};
    return names[outcome];
}

uint64_t run_max_steps(const Walk *walk, const RunOptions *options, uint64_t p) {
    uint64_t allowance = 100 * p * p;
    if (options->max_steps != UINT64_MAX || options->identity != CLASS_OTHER)
        return options->max_steps;
    if (walk->may_wander)
        return 1000000 + allowance;
    return walk->system->shape.lengthens ? 100000000 + allowance : UINT64_MAX;
}
