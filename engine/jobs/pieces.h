// Jobs made of numbered pieces that can run anywhere: on threads, on other processes, or in an
// earlier run that left a journal. A piece's result depends only on the job and its number, and
// results are merged in the order of the numbers, so all three give the same answer.
#ifndef QRW_ENGINE_JOBS_PIECES_H
#define QRW_ENGINE_JOBS_PIECES_H

#include "engine/base/budget.h"
#include "engine/base/error.h"

// `shared` is what all pieces of a job read. Descriptions and results hold no pointers, and mean
// the same on every machine.
typedef struct {
    const char *name;
    // On one thread, within `budget`. Sets `cut_short` if the budget ended it early; such a result
    // is merged but not recorded. NULL, for a fault of ours, makes the job fail.
    GBytes *(*work)(const void *shared, uint64_t piece, const Budget *budget, bool *cut_short);
    GBytes *(*describe)(const void *shared);
    // Makes `shared` again from its description, in another process.
    void *(*open)(GBytes *description, const Budget *budget);
    void (*close)(void *shared);
} PieceKind;

typedef struct {
    const PieceKind *kind;
    const void *shared;
    uint64_t count; // may be far more than the time allows
    // Gets the results in rising order, one at a time. Returning false ends the job.
    bool (*merge)(void *context, uint64_t piece, GBytes *result);
    void *context;
    const char *task; // for progress reports; NULL for none
} PieceJob;

// On the budget's remote workers if it has any, and otherwise on threads. Sets `stop` to why pieces
// were left undone, if the budget was the cause. Fails if the budget's journal cannot be written,
// or a piece gives no result.
MUST_USE bool pieces_run(const PieceJob *job, const Budget *budget, Stop *stop, GError **error);

// Hands out the pieces of a job, to threads or to remote workers. Safe on any thread.
typedef struct PieceQueue PieceQueue;

// The next piece that the journal does not have. False when there is no more to hand out.
bool piece_queue_next(PieceQueue *queue, uint64_t *piece);

// Every piece handed out must come back. Takes over `result`.
void piece_queue_return(PieceQueue *queue, uint64_t piece, GBytes *result, bool cut_short);

// Other processes that do pieces. `run` returns when the queue has no more and all are back.
typedef struct RemoteWorkers {
    void (*run)(PieceQueue *queue, const PieceKind *kind, GBytes *description,
                const Budget *budget);
} RemoteWorkers;

#endif
