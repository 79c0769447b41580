// Rank 0 runs the program as usual, and hands the pieces of its jobs to the other ranks.
#ifndef QRW_TOOLS_MPI_COORDINATOR_H
#define QRW_TOOLS_MPI_COORDINATOR_H

#include "engine/jobs/pieces.h"

extern const RemoteWorkers COORDINATOR;

#endif
