// Does the pieces that rank 0 sends, one at a time, until it says to quit.
#ifndef QRW_TOOLS_MPI_WORKER_H
#define QRW_TOOLS_MPI_WORKER_H

void worker_serve(void);

#endif
