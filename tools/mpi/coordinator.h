// Rank 0 runs the program as usual, and hands the pieces of its jobs to the other ranks.
#ifndef QRW_TOOLS_MPI_COORDINATOR_H
#define QRW_TOOLS_MPI_COORDINATOR_H

#include "engine/pieces/pieces.h"

extern const Crew COORDINATOR;

#endif
