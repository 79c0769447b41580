#include "engine/base/parallel.h"

#include <glib.h>

typedef struct {
    const Budget *budget;
    const char *task;
    size_t pieces;
    PieceFunction function;
    void *context;
    atomic_size_t next_piece;
    atomic_uint next_worker;
    atomic_bool closed;
    _Atomic Stop stop;
} Queue;

static void *work(void *argument) {
    Queue *queue = argument;
    unsigned worker = atomic_fetch_add(&queue->next_worker, 1);
    while (!queue->closed && queue->next_piece < queue->pieces) {
        Stop stop = budget_check(queue->budget);
        if (stop) {
            queue->stop = stop;
            break;
        }
        size_t piece = atomic_fetch_add(&queue->next_piece, 1);
        if (piece >= queue->pieces)
            break;
        if (queue->task)
            budget_report(queue->budget, queue->task, piece, queue->pieces);
        if (!queue->function(queue->context, piece, worker))
            queue->closed = true;
    }
    return NULL;
}

Stop parallel_for(const Budget *budget, const char *task, size_t pieces, PieceFunction function,
                  void *context) {
    Queue queue = {
        .budget = budget, .task = task, .pieces = pieces, .function = function, .context = context};
    g_autoptr(GPtrArray) threads = g_ptr_array_new();
    for (size_t i = 1; i < MIN(budget->threads, pieces); i++) {
        GThread *thread = g_thread_try_new("qrw", work, &queue, NULL);
        if (!thread)
            break; // fewer threads do the same pieces
        g_ptr_array_add(threads, thread);
    }
    work(&queue);
    for (unsigned i = 0; i < threads->len; i++)
        g_thread_join(threads->pdata[i]);
    return queue.stop;
}
