// The whole program, from its arguments to its exit status.
#ifndef QRW_TOOLS_QRW_PROGRAM_H
#define QRW_TOOLS_QRW_PROGRAM_H

#include "engine/jobs/pieces.h"

// `remote_workers` is NULL, or does the pieces of long jobs in place of threads.
int program_run(int argc, char **argv, const RemoteWorkers *remote_workers);

#endif
