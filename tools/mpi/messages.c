#include "tools/mpi/messages.h"

#include <mpi.h>
#include <string.h>

enum {
    SLEEP_MICROSECONDS = 30,
    POLLS = 12
};

void message_send(int rank, Tag tag, uint64_t number, GBytes *bytes) {
    g_autoptr(GByteArray) message = g_byte_array_new();
    number = GUINT64_TO_LE(number);
    g_byte_array_append(message, (const uint8_t *)&number, sizeof number);
    if (bytes)
        g_byte_array_append(message, g_bytes_get_data(bytes, NULL),
                            (unsigned)g_bytes_get_size(bytes));
    MPI_Send(message->data, (int)message->len, MPI_BYTE, rank, (int)tag, MPI_COMM_WORLD);
}

bool message_poll(Message *message) {
    int has_come = 0, size = 0;
    MPI_Status status;
    // The first probe may only set the message moving.
    for (int probes = 0; probes < 2 && !has_come; probes++)
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_come, &status);
    if (!has_come)
        return false;
    MPI_Get_count(&status, MPI_BYTE, &size);
    g_autofree uint8_t *data = g_malloc((size_t)size);
    MPI_Recv(data, size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    uint64_t number = 0;
    memcpy(&number, data, sizeof number);
    *message = (Message){status.MPI_SOURCE, (Tag)status.MPI_TAG, GUINT64_FROM_LE(number),
                         g_bytes_new(data + sizeof number, (size_t)size - sizeof number)};
    return true;
}

bool message_wait(Message *message) {
    for (unsigned polls = 0; polls < POLLS; polls++) {
        if (message_poll(message))
            return true;
        g_usleep(SLEEP_MICROSECONDS);
    }
    return false;
}
