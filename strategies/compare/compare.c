#include "strategies/compare/compare.h"

#include "engine/base/parallel.h"
#include "strategies/compare/alarm.h"

typedef struct {
    const CompareRequest *request;
    Trial *trials;           // of all pieces, in order
    GMutex lock;             // guards the rest
    size_t first_unfinished; // among the words of the pieces that started
    size_t first_unstarted;
    GError *error;
} Experiment;

bool compare_check(const CompareRequest *request, GError **error) {
    if (!system_letter_count(request->system))
        return fail(error, ERROR_INPUT, "%s has no letters to draw words from",
                    request->system->name);
    size_t bytes_a_word = request->strategy_count * sizeof(Trial) + 2 * sizeof(uint64_t);
    if (request->samples > request->budget.memory / bytes_a_word)
        return fail(error, ERROR_LIMIT, "%zu samples do not fit in memory; %zu would",
                    request->samples, request->budget.memory / bytes_a_word);
    // A strategy refuses a system when it opens a walk, and the empty word costs nothing.
    CompareRequest empty = *request;
    empty.p = 0;
    empty.samples = 1;
    g_autofree Trial *trials = g_new(Trial, request->strategy_count);
    size_t done;
    return trials_run_piece(&empty, 0, trials, &done, error);
}

static bool do_piece(void *context, size_t number, unsigned worker) {
    (void)worker;
    Experiment *experiment = context;
    const CompareRequest *request = experiment->request;
    TrialPiece piece = trials_piece(request, number);
    Trial *trials = experiment->trials + piece.first * request->strategy_count;
    g_autoptr(GError) error = NULL;
    size_t done = 0;
    bool whole = trials_run_piece(request, number, trials, &done, &error) && done == piece.count;
    g_mutex_lock(&experiment->lock);
    experiment->first_unstarted = MAX(experiment->first_unstarted, piece.first + piece.count);
    if (!experiment->error)
        experiment->error = g_steal_pointer(&error);
    if (!whole)
        experiment->first_unfinished = MIN(experiment->first_unfinished, piece.first + done);
    g_mutex_unlock(&experiment->lock);
    return whole;
}

static CompareRow summarise(const CompareRequest *request, const Trial *trials, size_t samples,
                            size_t strategy) {
    CompareRow row = {
        .strategy = request->strategies[strategy], .p = request->p, .samples = samples};
    g_autofree uint64_t *values = g_new(uint64_t, samples + 1);
    size_t count = 0;
    for (size_t sample = 0; sample < samples; sample++) {
        Trial trial = trials[sample * request->strategy_count + strategy];
        row.endings[trial.ending]++;
        if (trial.ending != TRIAL_NORMAL && trial.ending != TRIAL_LOWER_BOUND)
            continue;
        if (!count || trial.steps > row.max) {
            row.max = trial.steps;
            row.max_sample = sample;
        }
        values[count++] = trial.steps;
    }
    row.steps = statistics_of(values, count);
    if (samples < request->samples)
        row.stop = budget_check(&request->budget);
    else if (compare_row_limited(&row))
        row.stop = row.endings[TRIAL_TOO_LONG] ? STOP_LENGTH : STOP_STEPS;
    return row;
}

bool compare_strategies(const CompareRequest *request, CompareRow *rows, GError **error) {
    g_autofree Trial *trials = g_new(Trial, request->samples * request->strategy_count);
    CompareRequest untimed = *request;
    g_autoptr(Alarm) alarm = alarm_set(&untimed.budget);
    Experiment experiment = {
        .request = &untimed, .trials = trials, .first_unfinished = request->samples};
    Budget budget = untimed.budget;
    size_t piece_memory = trials_piece_memory(request);
    if (piece_memory)
        budget.threads = (unsigned)MIN(budget.threads, budget.memory / piece_memory);
    g_mutex_init(&experiment.lock);
    parallel_for(&budget, "pieces", trials_piece_count(request), do_piece, &experiment);
    g_mutex_clear(&experiment.lock);
    if (experiment.error) {
        g_propagate_error(error, experiment.error);
        return false;
    }
    size_t samples = MIN(experiment.first_unfinished, experiment.first_unstarted);
    for (size_t i = 0; i < request->strategy_count; i++)
        rows[i] = summarise(request, trials, samples, i);
    return true;
}

static bool record(void *witness, Span word, Step step) {
    (void)word;
    witness_add(witness, step);
    return true;
}

Witness *compare_witness(const CompareRequest *request, const CompareRow *row) {
    if (!compare_row_normal(row) || row->max > COMPARE_LONGEST_WITNESS)
        return NULL;
    g_auto(Word) word = {0};
    RunRequest again = trials_draw(request, row->max_sample, &word);
    g_autoptr(Witness) witness = witness_new(again.word);
    again.options.observe = record;
    again.options.context = witness;
    if (row->strategy != &STRATEGY_ADVERSARIAL)
        again.options.budget = (Budget){.threads = 1}; // quick enough to do past the deadline
    g_autoptr(Alarm) alarm = alarm_set(&again.options.budget);
    g_auto(Run) run = {0};
    bool same = strategy_run(row->strategy, &again, &run, NULL, NULL) &&
                run.outcome == OUTCOME_NORMAL && run.steps == row->max;
    return same ? g_steal_pointer(&witness) : NULL;
}
