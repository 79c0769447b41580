// The whole program, from its arguments to its exit status.
#ifndef QRW_TOOLS_QRW_PROGRAM_H
#define QRW_TOOLS_QRW_PROGRAM_H

#include "engine/pieces/pieces.h"

// `crew` is NULL, or does the pieces of long jobs in place of threads.
int program_run(int argc, char **argv, const Crew *crew);

#endif
