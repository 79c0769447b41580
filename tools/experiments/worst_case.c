#include "tools/experiments/worst_case.h"

#include "engine/base/suggest.h"
#include "engine/class/bounds.h"
#include "engine/worst/dense.h"
#include "engine/worst/plan.h"
#include "engine/worst/symbolic/symbolic.h"
#include "strategies/search/search.h"
#include "strategies/strategy.h"

#include <inttypes.h>
#include <string.h>

// Of the time that is left, so that the search has some if an exact method fails.
static const double EXACT_SHARE = 0.8;

bool worst_choose_order(const char *strategy, Order *order, GError **error) {
    bool is_named = strategy && strcmp(strategy, "all") != 0;
    const Strategy *chosen = is_named ? strategy_find(strategy, error) : &STRATEGY_ADVERSARIAL;
    *order = chosen == &STRATEGY_LEFTMOST    ? ORDER_LEFTMOST
             : chosen == &STRATEGY_RIGHTMOST ? ORDER_RIGHTMOST
                                             : ORDER_ALL;
    if (chosen && *order == ORDER_ALL && chosen != &STRATEGY_ADVERSARIAL)
        return fail(
            error, ERROR_INPUT,
            "the worst case is over all orders, or under leftmost or rightmost, and not under '%s'",
            strategy);
    return chosen;
}

bool worst_choose_method(const WorstQuery *query, const char *name, Method *method,
                         GError **error) {
    static const char *const names[] = {[METHOD_AUTO] = "auto",
                                        [METHOD_DENSE] = "dense",
                                        [METHOD_SYMBOLIC] = "symbolic",
                                        [METHOD_SEARCH] = "search",
                                        NULL};
    if (!system_letter_count(query->system))
        return fail(error, ERROR_INPUT, "%s has no letters to make words of", query->system->name);
    for (*method = METHOD_AUTO; name && strcmp(name, names[*method]) != 0; ++*method)
        if (*method == METHOD_SEARCH)
            return fail_unknown_name(error, "method", name, names);
    if (*method == METHOD_SYMBOLIC && symbolic_objection(query))
        return fail(error, ERROR_INPUT, "%s: the symbolic method does not apply: %s",
                    query->system->name, symbolic_objection(query));
    return *method != METHOD_SEARCH || !query->histogram ||
           fail(error, ERROR_INPUT, "a histogram needs an exact method");
}

static uint64_t steps_of(const Worst *worst) {
    return worst->witness ? witness_value(worst->witness) : 0;
}

// Whether another method may be tried. None may hide a fault.
static bool is_open(const Worst *worst) {
    return !worst->exact && worst->stop != STOP_FAULT;
}

// Keeps the better witness, and the later attempt's reason to stop if it has one.
static void improve(const WorstQuery *query, Worst *worst, Worst attempt) {
    if (attempt.exact || attempt.stop == STOP_FAULT || !worst->witness ||
        steps_of(&attempt) > steps_of(worst)) {
        Worst earlier = *worst;
        *worst = attempt;
        attempt = earlier;
        bool is_whole = worst->exact && (worst->histogram || !query->histogram);
        if (!is_whole && !worst->stop) {
            worst->stop = earlier.stop;
            worst->bytes_needed = earlier.bytes_needed;
        }
    } else if (attempt.stop) {
        worst->stop = attempt.stop;
        worst->bytes_needed = attempt.bytes_needed;
    }
    worst_clear(&attempt);
}

static void accept_if_bound_is_met(const WorstQuery *query, Worst *worst) {
    if (worst->exact || !worst->witness || steps_of(worst) != worst_proved_bound(query))
        return;
    worst->exact = true;
    worst->method = "bound";
    worst->stop = query->histogram ? worst->stop : STOP_NONE;
}

static Worst solve_automatically(const WorstQuery *query) {
    Plan plan = plan_exact_methods(query);
    Worst worst = {0};
    if (!plan.is_quick && !query->histogram) {
        worst = search_worst(query, SEARCH_QUICK);
        accept_if_bound_is_met(query, &worst);
    }
    if (is_open(&worst) && plan.symbolic_work)
        improve(query, &worst, symbolic_worst(query, plan.symbolic_work));
    if (worst.stop == STOP_STEPS)
        worst.stop = STOP_MEMORY;
    if (is_open(&worst) && plan.dense && worst.stop != STOP_TIME && worst.stop != STOP_INTERRUPT)
        improve(query, &worst, dense_worst(query));
    return worst;
}

static Worst solve_exactly(const WorstQuery *query, Method method) {
    WorstQuery share = *query;
    share.budget = budget_share_time(&query->budget, EXACT_SHARE);
    if (method == METHOD_AUTO)
        return solve_automatically(&share);
    return method == METHOD_DENSE ? dense_worst(&share) : symbolic_worst(&share, UINT64_MAX);
}

static bool check_bounds(const WorstQuery *query, uint64_t steps, GError **error) {
    return bound_check(query->identity, query->p, steps, error) &&
           (steps <= worst_proved_bound(query) ||
            fail(error, ERROR_INTERNAL,
                 "a sequence from %zu letters exceeds the proved bound of %" PRIu64 " steps",
                 query->p, worst_proved_bound(query)));
}

Worst worst_solve(const WorstQuery *asked, Series *series, GError **error) {
    WorstQuery bounded = *asked, *query = &bounded;
    // A bound that has saturated wraps round to none.
    bounded.unreached =
        series->growth.upper ? upper_bound_at(series->growth.upper, query->p) + 1 : 0;
    g_auto(Word) promising = {0};
    if (series->growth.lower)
        lower_bound_word(series->growth.lower, query->p, &promising);
    bounded.promising = word_span(&promising);
    Worst worst = {.stop = series->gave_up};
    if (series->method != METHOD_SEARCH && !series->gave_up)
        worst = solve_exactly(query, series->method);
    if (is_open(&worst)) {
        series->gave_up = worst.stop;
        WorstQuery share = *query;
        share.budget = budget_share_time(&query->budget, 1 / (double)(series->rows_after + 1));
        // Whoever asked for a table that cannot fit is told so at once.
        bool is_refusal = series->method == METHOD_DENSE && worst.stop == STOP_MEMORY;
        improve(query, &worst, search_worst(&share, is_refusal ? SEARCH_QUICK : SEARCH_FULL));
        if (series->method == METHOD_AUTO)
            accept_if_bound_is_met(query, &worst);
    }
    bool is_sound =
        worst.stop == STOP_FAULT
            ? fail(error, ERROR_INTERNAL, "the engine contradicted itself at length %zu", query->p)
            : check_bounds(query, steps_of(&worst), error);
    if (!is_sound)
        worst_clear(&worst);
    return worst;
}
