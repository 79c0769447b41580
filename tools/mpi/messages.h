// What the coordinator, which is rank 0, and the working ranks say to each other.
#ifndef QRW_TOOLS_MPI_MESSAGES_H
#define QRW_TOOLS_MPI_MESSAGES_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    TAG_JOB,    // number: the memory; bytes: the kind's name, a NUL, and the description
    TAG_PIECE,  // number: the piece
    TAG_CANCEL, // the present piece is to end early
    TAG_QUIT,
    TAG_RESULT,    // number: the piece; bytes: its result
    TAG_CUT_SHORT, // likewise
    TAG_FAULT,     // number: a piece that gave no result
} Tag;

typedef struct {
    int rank; // of the sender
    Tag tag;
    uint64_t number;
    GBytes *bytes;
} Message;

// `bytes` may be NULL.
void message_send(int rank, Tag tag, uint64_t number, GBytes *bytes);

// Whether one had come. The caller releases its bytes.
bool message_poll(Message *message);

// Waits about a millisecond at most. It sleeps, where MPI's own waiting would take a whole core.
bool message_wait(Message *message);

#endif
