// A piece runs on a second thread, so that the first can hear that it is cancelled.
#include "tools/mpi/worker.h"

#include "strategies/search/rounds.h"
#include "tools/experiments/compare/trials.h"
#include "tools/experiments/hunt/hunt_pieces.h"
#include "tools/mpi/messages.h"

#include <signal.h>
#include <string.h>

enum {
    LISTEN_MICROSECONDS = 20000
};

typedef struct {
    const PieceKind *kind;
    void *shared;
    Budget budget;
    atomic_bool cancelled;
    uint64_t piece;
    bool cut_short;
    GBytes *result;
    GAsyncQueue *finished; // gets the worker itself when the piece is done
} Worker;

static void close_job(Worker *worker) {
    if (worker->kind)
        worker->kind->close(worker->shared);
}

static void open_job(Worker *worker, const Message *message) {
    static const PieceKind *const kinds[] = {&HUNT_PIECES, &TRIAL_PIECES, &ROUND_PIECES};
    const char *name = g_bytes_get_data(message->bytes, NULL);
    size_t index = 0, skipped = strlen(name) + 1;
    while (index < G_N_ELEMENTS(kinds) && strcmp(kinds[index]->name, name) != 0)
        index++;
    close_job(worker);
    worker->kind = index < G_N_ELEMENTS(kinds) ? kinds[index] : NULL;
    if (!worker->kind)
        return; // rank 0 runs another version, and learns so from the first piece
    g_autoptr(GBytes) description =
        g_bytes_new_from_bytes(message->bytes, skipped, g_bytes_get_size(message->bytes) - skipped);
    worker->cancelled = false;
    worker->budget =
        (Budget){.memory = message->number, .threads = 1, .interrupted = &worker->cancelled};
    worker->shared = worker->kind->open(description, &worker->budget);
}

static void work(void *context, void *unused) {
    (void)unused;
    Worker *worker = context;
    worker->result = worker->kind ? worker->kind->work(worker->shared, worker->piece,
                                                       &worker->budget, &worker->cut_short)
                                  : NULL;
    g_async_queue_push(worker->finished, worker);
}

static void do_piece(Worker *worker, GThreadPool *thread, uint64_t piece) {
    worker->piece = piece;
    g_thread_pool_push(thread, worker, NULL);
    while (!g_async_queue_timeout_pop(worker->finished, LISTEN_MICROSECONDS)) {
        Message cancel; // nothing else is sent to a busy rank
        if (message_poll(&cancel)) {
            worker->cancelled = true;
            g_bytes_unref(cancel.bytes);
        }
    }
    g_autoptr(GBytes) result = worker->result;
    Tag tag = worker->cut_short ? TAG_CUT_SHORT : TAG_RESULT;
    message_send(0, result ? tag : TAG_FAULT, piece, result);
}

void worker_serve(void) {
    // A scheduler signals every rank. Rank 0 then cancels the pieces, and prints what it has.
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    g_autoptr(GAsyncQueue) finished = g_async_queue_new();
    Worker worker = {.finished = finished};
    GThreadPool *thread = g_thread_pool_new(work, NULL, 1, TRUE, NULL);
    for (Message message = {0}; message.tag != TAG_QUIT;) {
        if (!message_wait(&message))
            continue;
        if (message.tag == TAG_JOB)
            open_job(&worker, &message);
        else if (message.tag == TAG_PIECE)
            do_piece(&worker, thread, message.number);
        g_bytes_unref(message.bytes);
    }
    g_thread_pool_free(thread, FALSE, TRUE);
    close_job(&worker);
}
