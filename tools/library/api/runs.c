// The public interface: runs and the worst case.
#include "engine/base/limits.h"
#include "tools/experiments/worst_case.h"
#include "tools/library/api/api.h"
#include "tools/library/questions/custom_strategy.h"

struct QrwRun {
    Run run;
    Prediction prediction;
    Witness *trace;
    size_t most_traced; // steps
    QrwWitness witness;
};

struct QrwWorst {
    Worst worst;
    QrwWitness witness;
};

static bool record_step(void *context, Span word, Step step) {
    (void)word;
    QrwRun *run = context;
    witness_add(run->trace, step);
    return witness_length(run->trace) < run->most_traced;
}

// Fills in `request`, and returns the result that it will write its trace to. A trace numbers its
// rules as `show` does, so it takes the list wherever there can be one.
static QrwRun *begin_run(QrwSystem *system, Span word, bool shows_rules, const QrwOptions *options,
                         RunRequest *request) {
    Budget budget = api_budget(system, options);
    bool is_traced = options_have(options, &OPTION_TRACE);
    *request = (RunRequest){
        .system = facts_system_for(system->facts, is_traced || shows_rules ? SIZE_MAX : word.length,
                                   &budget),
        .word = word,
        .seed = options_number(options, &OPTION_SEED, 0),
        .options = {.max_steps = options_number(options, &OPTION_MAX_STEPS, UINT64_MAX),
                    .identity = facts_class(system->facts, &budget, NULL),
                    .budget = budget}};
    QrwRun *run = g_new0(QrwRun, 1);
    if (is_traced) {
        run->trace = witness_new(word);
        run->witness = (QrwWitness){run->trace, .rules_on_demand = request->system->memo};
        run->most_traced = witness_most_steps(budget.memory);
        request->options.observe = record_step;
        request->options.context = run;
    }
    return run;
}

static QrwRun *fail_run(QrwRun *run, GError *cause, QrwError **error) {
    qrw_run_free(run);
    return api_fail(error, cause);
}

QrwRun *qrw_run(QrwSystem *system, const QrwLetter *word, size_t length, const char *strategy,
                const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    const Strategy *chosen = strategy_find(strategy, &cause);
    if (!chosen || !api_check_word(system, (Span){word, length}, &cause))
        return api_fail(error, cause);
    RunRequest request;
    QrwRun *run = begin_run(system, (Span){word, length}, false, options, &request);
    return strategy_run(chosen, &request, &run->run, &run->prediction, &cause)
               ? run
               : fail_run(run, cause, error);
}

QrwRun *qrw_run_custom(QrwSystem *system, const QrwLetter *word, size_t length,
                       const QrwStrategy *strategy, const QrwOptions *options, QrwError **error) {
    GError *cause = NULL;
    if (!api_check_word(system, (Span){word, length}, &cause))
        return api_fail(error, cause);
    RunRequest request;
    QrwRun *run = begin_run(system, (Span){word, length}, true, options, &request);
    return custom_run(strategy, &request, &run->run, &cause) ? run : fail_run(run, cause, error);
}

void qrw_run_free(QrwRun *run) {
    if (!run)
        return;
    run_clear(&run->run);
    witness_free(run->trace);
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

bool qrw_run_is_longest(const QrwRun *run) {
    return run->prediction.longest == TRUTH_YES && run->run.outcome != OUTCOME_LIMIT;
}

const QrwWitness *qrw_run_witness(const QrwRun *run) {
    return run->trace ? &run->witness : NULL;
}

static bool check_start_words(const System *system, size_t p, GError **error) {
    if (p > LIMIT_START_LENGTH)
        return fail(error, ERROR_INPUT, "p must be at most %d", LIMIT_START_LENGTH);
    return system_letter_count(system) > 0 || fail(error, ERROR_INPUT, "the system has no letters");
}

QrwWorst *qrw_worst(QrwSystem *system, size_t p, const char *strategy, const QrwOptions *options,
                    QrwError **error) {
    GError *cause = NULL;
    WorstQuery query = {.p = p,
                        .skip_count = true,
                        .seed = options_number(options, &OPTION_SEED, 0),
                        .budget = api_budget(system, options)};
    if (!worst_choose_order(strategy, &query.order, &cause) ||
        !(query.system = facts_listed(system->facts, &query.budget, &cause)) ||
        !check_start_words(query.system, p, &cause))
        return api_fail(error, cause);
    query.identity = facts_class(system->facts, &query.budget, NULL);
    Budget share = budget_share_time(&query.budget, 0.2);
    Series series = {.growth = *facts_growth(system->facts, EFFORT_BRIEF, &share)};
    Worst worst = worst_solve(&query, &series, &cause);
    if (cause)
        return api_fail(error, cause);
    return g_memdup2(&(QrwWorst){worst, {.sequence = worst.witness}}, sizeof(QrwWorst));
}

void qrw_worst_free(QrwWorst *worst) {
    if (worst)
        worst_clear(&worst->worst);
    g_free(worst);
}

uint64_t qrw_worst_steps(const QrwWorst *worst) {
    return worst_is_infinite(&worst->worst) ? UINT64_MAX : worst_steps(&worst->worst);
}

bool qrw_worst_is_exact(const QrwWorst *worst) {
    return worst->worst.exact;
}

const QrwWitness *qrw_worst_witness(const QrwWorst *worst) {
    return worst->witness.sequence ? &worst->witness : NULL;
}
