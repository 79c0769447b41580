// The public interface: runs and the worst case.
#include "engine/api.h"
#include "engine/base/limits.h"
#include "engine/class/bounds.h"
#include "strategies/strategy.h"
#include "strategies/worst_case.h"

struct QrwRun {
    Run run;
};

struct QrwWorst {
    Worst worst;
    QrwWitness witness;
};

QrwRun *qrw_run(QrwSystem *system, const QrwLetter *word, size_t length, const char *strategy,
                const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    const Strategy *chosen = strategy_find(strategy, &cause);
    if (!chosen || !api_check_word(system, (Span){word, length}, &cause))
        return api_fail(error, cause);
    Budget budget = api_budget(options);
    RunRequest request = {.system = system,
                          .word = {word, length},
                          .seed = api_options(options)->seed,
                          .options = {.max_steps = api_options(options)->max_steps,
                                      .identity = bound_find_class(system, &budget),
                                      .budget = budget}};
    QrwRun *result = g_new0(QrwRun, 1);
    if (strategy_run(chosen, &request, &result->run, NULL, &cause))
        return result;
    qrw_run_free(result);
    return api_fail(error, cause);
}

void qrw_run_free(QrwRun *run) {
    if (run)
        run_clear(&run->run);
    g_free(run);
}

QrwOutcome qrw_run_outcome(const QrwRun *run) {
    static const QrwOutcome outcomes[] = {
        [OUTCOME_NORMAL] = QRW_OUTCOME_NORMAL,
        [OUTCOME_CYCLE] = QRW_OUTCOME_CYCLE,
        [OUTCOME_LIMIT] = QRW_OUTCOME_LIMIT,
        [OUTCOME_STOPPED] = QRW_OUTCOME_STOPPED,
    };
    return outcomes[run->run.outcome];
}

uint64_t qrw_run_steps(const QrwRun *run) {
    return run->run.steps;
}

uint64_t qrw_run_cycle_length(const QrwRun *run) {
    return run->run.cycle_length;
}

const QrwLetter *qrw_run_end(const QrwRun *run, size_t *length) {
    *length = run->run.end.length;
    return run->run.end.letters;
}

static bool read_order(const char *strategy, Order *order, GError **error) {
    if (!strategy)
        *order = ORDER_ALL;
    else if (g_str_equal(strategy, STRATEGY_LEFTMOST.name))
        *order = ORDER_LEFTMOST;
    else if (g_str_equal(strategy, STRATEGY_RIGHTMOST.name))
        *order = ORDER_RIGHTMOST;
    else
        return fail(error, ERROR_INPUT,
                    "the worst case is for leftmost, rightmost or all orders, not '%s'", strategy);
    return true;
}

static bool check_start_words(const System *system, size_t p, GError **error) {
    if (p == 0 || p > LIMIT_START_LENGTH)
        return fail(error, ERROR_INPUT, "p must be from 1 to %d", LIMIT_START_LENGTH);
    return system_letter_count(system) > 0 || fail(error, ERROR_INPUT, "the system has no letters");
}

QrwWorst *qrw_worst(QrwSystem *system, size_t p, const char *strategy, const QrwOptions *options,
                    QrwError **error) {
    GError *cause = NULL;
    WorstQuery query = {.system = system,
                        .p = p,
                        .seed = api_options(options)->seed,
                        .budget = api_budget(options)};
    if (!read_order(strategy, &query.order, &cause) ||
        !system_list(system, query.budget.memory, &cause) || !check_start_words(system, p, &cause))
        return api_fail(error, cause);
    query.identity = bound_find_class(system, &query.budget);
    Worst worst = worst_solve(&query, &(Series){0}, &cause);
    if (cause)
        return api_fail(error, cause);
    return g_memdup2(&(QrwWorst){worst, {worst.witness}}, sizeof(QrwWorst));
}

void qrw_worst_free(QrwWorst *worst) {
    if (worst)
        worst_clear(&worst->worst);
    g_free(worst);
}

uint64_t qrw_worst_steps(const QrwWorst *worst) {
    if (worst_is_infinite(&worst->worst))
        return UINT64_MAX;
    return worst->worst.witness ? witness_length(worst->worst.witness) : 0;
}

bool qrw_worst_is_exact(const QrwWorst *worst) {
    return worst->worst.exact;
}

const QrwWitness *qrw_worst_witness(const QrwWorst *worst) {
    return worst->witness.sequence ? &worst->witness : NULL;
}
