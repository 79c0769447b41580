#include "tools/mpi/coordinator.h"

#include "tools/mpi/messages.h"

#include <mpi.h>
#include <string.h>

static GBytes *job_bytes(const PieceKind *kind, GBytes *description) {
    GByteArray *bytes = g_byte_array_append(g_byte_array_new(), (const uint8_t *)kind->name,
                                            (unsigned)strlen(kind->name) + 1);
    return g_byte_array_free_to_bytes(g_byte_array_append(
        bytes, g_bytes_get_data(description, NULL), (unsigned)g_bytes_get_size(description)));
}

// Only this rank reads the clock, and the others stop when it says so.
static void coordinate(PieceQueue *queue, const PieceKind *kind, GBytes *description,
                       const Budget *budget) {
    int ranks = 0, started = 1;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    g_autoptr(GBytes) job = job_bytes(kind, description);
    uint64_t piece = 0;
    for (; started < ranks && piece_queue_next(queue, &piece); started++) {
        message_send(started, TAG_JOB, budget->memory, job);
        message_send(started, TAG_PIECE, piece, NULL);
    }
    bool cancelled = false;
    for (int busy = started - 1; busy;) {
        if (!cancelled && budget_check(budget)) {
            for (int rank = 1; rank < started; rank++)
                message_send(rank, TAG_CANCEL, 0, NULL);
            cancelled = true;
        }
        Message reply;
        if (!message_wait(&reply))
            continue;
        if (reply.tag == TAG_FAULT)
            g_clear_pointer(&reply.bytes, g_bytes_unref);
        piece_queue_return(queue, reply.number, reply.bytes, reply.tag == TAG_CUT_SHORT);
        if (piece_queue_next(queue, &piece))
            message_send(reply.rank, TAG_PIECE, piece, NULL);
        else
            busy--;
    }
}

const RemoteWorkers COORDINATOR = {coordinate};
