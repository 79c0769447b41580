// qrw-mpi: the same program, with the pieces of hunt, compare and the search done by other ranks.
#include "tools/library/questions/options.h"
#include "tools/mpi/coordinator.h"
#include "tools/mpi/messages.h"
#include "tools/mpi/worker.h"
#include "tools/qrw/program.h"

#include <mpi.h>

int main(int argc, char **argv) {
    int support = 0, rank = 0, ranks = 0, status = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &support);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (rank) {
        worker_serve();
    } else {
        QrwOptions *options = qrw_options_new();
        options->remote_workers = ranks > 1 ? &COORDINATOR : NULL;
        status = program_run(argc, argv, options);
        for (int other = 1; other < ranks; other++)
            message_send(other, TAG_QUIT, 0, NULL);
    }
    MPI_Finalize();
    return status;
}
