#include "engine/jobs/pieces.h"

#include "engine/base/parallel.h"
#include "engine/jobs/journal.h"

#include <pthread.h>

struct PieceQueue {
    const PieceJob *job;
    const Budget *budget;
    uint64_t job_key;     // in the journal
    pthread_mutex_t lock; // guards the rest; ThreadSanitizer cannot see a GMutex
    uint64_t issued, merged;
    GHashTable *waiting; // results that came before their turn
    bool closed;         // the merge wants no more
    Stop stop;
    GError *error;
};

static void accept(PieceQueue *queue, uint64_t piece, GBytes *result) {
    const PieceJob *job = queue->job;
    g_hash_table_insert(queue->waiting, GSIZE_TO_POINTER(piece), result);
    for (; !queue->closed &&
           (result = g_hash_table_lookup(queue->waiting, GSIZE_TO_POINTER(queue->merged)));
         queue->merged++) {
        queue->closed = !job->merge(job->context, queue->merged, result);
        g_hash_table_remove(queue->waiting, GSIZE_TO_POINTER(queue->merged));
    }
}

static bool issue_next(PieceQueue *queue, uint64_t *piece) {
    const PieceJob *job = queue->job;
    Journal *journal = queue->budget->journal;
    while (queue->issued < job->count && !queue->closed && !queue->stop && !queue->error) {
        GBytes *recorded = journal ? journal_take(journal, queue->job_key, queue->issued) : NULL;
        if (recorded) {
            accept(queue, queue->issued++, recorded);
        } else if (!(queue->stop = budget_check(queue->budget))) {
            if (job->task)
                budget_report(queue->budget, job->task, queue->issued,
                              job->count < UINT32_MAX ? job->count : 0);
            *piece = queue->issued++;
            return true;
        }
    }
    return false;
}

bool piece_queue_next(PieceQueue *queue, uint64_t *piece) {
    pthread_mutex_lock(&queue->lock);
    bool issued = issue_next(queue, piece);
    pthread_mutex_unlock(&queue->lock);
    return issued;
}

void piece_queue_return(PieceQueue *queue, uint64_t piece, GBytes *result, bool cut_short) {
    pthread_mutex_lock(&queue->lock);
    if (cut_short)
        queue->stop = budget_check(queue->budget) ? budget_check(queue->budget) : STOP_MEMORY;
    if (!result && !queue->error)
        fail(&queue->error, ERROR_INTERNAL,
             "a piece of the job '%s' contradicted itself, or went to another version of the "
             "program",
             queue->job->kind->name);
    Journal *journal = cut_short ? NULL : queue->budget->journal;
    if (!queue->error &&
        (!journal || journal_record(journal, queue->job_key, piece, result, &queue->error)))
        accept(queue, piece, result);
    else
        g_bytes_unref(result);
    pthread_mutex_unlock(&queue->lock);
}

static bool work_as_thread(void *context, size_t thread, unsigned worker) {
    (void)thread, (void)worker;
    PieceQueue *queue = context;
    Budget alone = budget_for_piece(queue->budget);
    for (uint64_t piece = 0; piece_queue_next(queue, &piece);) {
        bool cut_short = false;
        GBytes *result = queue->job->kind->work(queue->job->shared, piece, &alone, &cut_short);
        piece_queue_return(queue, piece, result, cut_short);
    }
    return true;
}

bool pieces_run(const PieceJob *job, const Budget *budget, Stop *stop, GError **error) {
    g_autoptr(GHashTable) waiting =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_bytes_unref);
    g_autoptr(GBytes) description =
        budget->remote_workers || budget->journal ? job->kind->describe(job->shared) : NULL;
    PieceQueue queue = {.job = job,
                        .budget = budget,
                        .job_key = description ? journal_key(description) : 0,
                        .waiting = waiting};
    pthread_mutex_init(&queue.lock, NULL);
    if (budget->remote_workers)
        budget->remote_workers->run(&queue, job->kind, description, budget);
    else
        parallel_for(&(Budget){.threads = budget->threads}, NULL, MIN(budget->threads, job->count),
                     work_as_thread, &queue);
    pthread_mutex_destroy(&queue.lock);
    *stop = queue.stop;
    if (queue.error)
        g_propagate_error(error, queue.error);
    return !queue.error;
}
