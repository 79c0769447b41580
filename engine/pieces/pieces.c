#include "engine/pieces/pieces.h"

#include "engine/base/parallel.h"
#include "engine/pieces/journal.h"

#include <pthread.h>

struct Dealer {
    const PieceJob *job;
    const Budget *budget;
    uint64_t job_key;     // in the journal
    pthread_mutex_t lock; // guards the rest; ThreadSanitizer cannot see a GMutex
    uint64_t dealt, merged;
    GHashTable *waiting; // results that came before their turn
    bool closed;         // the merge wants no more
    Stop stop;
    GError *error;
};

static void accept(Dealer *dealer, uint64_t piece, GBytes *result) {
    const PieceJob *job = dealer->job;
    g_hash_table_insert(dealer->waiting, GSIZE_TO_POINTER(piece), result);
    for (; !dealer->closed &&
           (result = g_hash_table_lookup(dealer->waiting, GSIZE_TO_POINTER(dealer->merged)));
         dealer->merged++) {
        dealer->closed = !job->merge(job->context, dealer->merged, result);
        g_hash_table_remove(dealer->waiting, GSIZE_TO_POINTER(dealer->merged));
    }
}

static bool deal(Dealer *dealer, uint64_t *piece) {
    const PieceJob *job = dealer->job;
    Journal *journal = dealer->budget->journal;
    while (dealer->dealt < job->count && !dealer->closed && !dealer->stop && !dealer->error) {
        GBytes *recorded = journal ? journal_take(journal, dealer->job_key, dealer->dealt) : NULL;
        if (recorded) {
            accept(dealer, dealer->dealt++, recorded);
        } else if (!(dealer->stop = budget_check(dealer->budget))) {
            if (job->task)
                budget_report(dealer->budget, job->task, dealer->dealt,
                              job->count < UINT32_MAX ? job->count : 0);
            *piece = dealer->dealt++;
            return true;
        }
    }
    return false;
}

bool dealer_next(Dealer *dealer, uint64_t *piece) {
    pthread_mutex_lock(&dealer->lock);
    bool dealt = deal(dealer, piece);
    pthread_mutex_unlock(&dealer->lock);
    return dealt;
}

void dealer_return(Dealer *dealer, uint64_t piece, GBytes *result, bool cut_short) {
    pthread_mutex_lock(&dealer->lock);
    if (cut_short)
        dealer->stop = budget_check(dealer->budget) ? budget_check(dealer->budget) : STOP_MEMORY;
    else if (dealer->budget->journal && !dealer->error)
        journal_record(dealer->budget->journal, dealer->job_key, piece, result, &dealer->error);
    accept(dealer, piece, result);
    pthread_mutex_unlock(&dealer->lock);
}

static bool work_as_thread(void *context, size_t thread, unsigned worker) {
    (void)thread, (void)worker;
    Dealer *dealer = context;
    Budget alone = budget_for_piece(dealer->budget);
    for (uint64_t piece = 0; dealer_next(dealer, &piece);) {
        bool cut_short = false;
        GBytes *result = dealer->job->kind->work(dealer->job->shared, piece, &alone, &cut_short);
        dealer_return(dealer, piece, result, cut_short);
    }
    return true;
}

bool pieces_run(const PieceJob *job, const Budget *budget, Stop *stop, GError **error) {
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_bytes_unref);
    g_autoptr(GBytes) description =
        budget->crew || budget->journal ? job->kind->describe(job->shared) : NULL;
    Dealer dealer = {.job = job,
                     .budget = budget,
                     .job_key = description ? journal_key(description) : 0,
                     .waiting = waiting};
    pthread_mutex_init(&dealer.lock, NULL);
    if (budget->crew)
        budget->crew->run(&dealer, job->kind, description, budget);
    else
        parallel_for(&(Budget){.threads = budget->threads}, NULL, MIN(budget->threads, job->count),
                     work_as_thread, &dealer);
    pthread_mutex_destroy(&dealer.lock);
    *stop = dealer.stop;
    if (dealer.error)
        g_propagate_error(error, dealer.error);
    return !dealer.error;
}
