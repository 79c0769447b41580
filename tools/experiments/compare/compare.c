#include "tools/experiments/compare/compare.h"

#include "engine/class/bounds.h"
#include "engine/jobs/packing.h"
#include "tools/experiments/compare/trials.h"

#include <semaphore.h>

enum {
    POLL_MICROSECONDS = 5000
};

// Turns a deadline into an interrupt. The adversary's search takes all the time up to a deadline,
// but a fixed amount of work without one, and a comparison needs many searches.
typedef struct {
    Budget watched;
    atomic_bool expired;
    sem_t cancel; // ends the watch; unlike GLib's queues, it is seen by ThreadSanitizer
    GThread *thread;
} DeadlineTimer;

static void deadline_timer_free(DeadlineTimer *timer) {
    sem_post(&timer->cancel);
    if (timer->thread)
        g_thread_join(timer->thread);
    sem_destroy(&timer->cancel);
    g_free(timer);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DeadlineTimer, deadline_timer_free)

static void *watch(void *argument) {
    DeadlineTimer *timer = argument;
    while (!budget_check(&timer->watched)) {
        int64_t until = g_get_real_time() + POLL_MICROSECONDS;
        struct timespec time = {until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000};
        if (sem_timedwait(&timer->cancel, &time) == 0)
            return NULL;
    }
    timer->expired = true;
    return NULL;
}

// Takes the deadline off `budget`, which is from then on interrupted when it would have run out.
// The timer must outlive the use of that budget. NULL if there is no deadline, or no thread to
// watch it; then the budget is left as it is.
static DeadlineTimer *deadline_timer_start(Budget *budget) {
    if (!budget->deadline || budget_check(budget))
        return NULL;
    g_autoptr(DeadlineTimer) timer = g_new0(DeadlineTimer, 1);
    timer->watched = *budget;
    sem_init(&timer->cancel, 0, 0);
    timer->thread = g_thread_try_new("qrw-timer", watch, timer, NULL);
    if (!timer->thread)
        return NULL;
    budget->deadline = 0;
    budget->interrupted = &timer->expired;
    return g_steal_pointer(&timer);
}

typedef struct {
    const CompareRequest *request;
    Trial *trials;   // of all pieces, in order
    size_t finished; // words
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

static bool merge_piece(void *context, uint64_t number, GBytes *result) {
    Experiment *experiment = context;
    size_t strategies = experiment->request->strategy_count;
    for (Numbers numbers = numbers_of(result); numbers.left; experiment->finished++) {
        for (size_t i = 0; i < strategies; i++) {
            Trial *trial = &experiment->trials[experiment->finished * strategies + i];
            trial->steps = numbers_take(&numbers);
            trial->ending = numbers_take(&numbers);
        }
    }
    TrialPiece piece = trials_piece(experiment->request, number);
    return experiment->finished == piece.first + piece.count;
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
    G_GNUC_UNUSED g_autoptr(DeadlineTimer) timer = deadline_timer_start(&untimed.budget);
    Experiment experiment = {.request = &untimed, .trials = trials};
    Budget budget = untimed.budget;
    size_t piece_memory = trials_piece_memory(request);
    if (piece_memory)
        budget.threads = (unsigned)MIN(budget.threads, budget.memory / piece_memory);
    PieceJob job = {&TRIAL_PIECES, &untimed,    trials_piece_count(request),
                    merge_piece,   &experiment, "pieces"};
    if (!pieces_run(&job, &budget, &(Stop){STOP_NONE}, error))
        return false;
    // A piece can send back no error, and the only one left after compare_check is this.
    if (experiment.finished < request->samples && !budget_check(&request->budget) &&
        !bound_check(request->identity, request->p, UINT64_MAX, error))
        return false;
    for (size_t i = 0; i < request->strategy_count; i++)
        rows[i] = summarise(request, trials, experiment.finished, i);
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
    G_GNUC_UNUSED g_autoptr(DeadlineTimer) timer = deadline_timer_start(&again.options.budget);
    g_auto(Run) run = {0};
    bool same = strategy_run(row->strategy, &again, &run, NULL, NULL) &&
                run.outcome == OUTCOME_NORMAL && run.steps == row->max;
    return same ? g_steal_pointer(&witness) : NULL;
}
