// The program, apart from main, so that qrw-mpi can be it too.
#ifndef QRW_TOOLS_QRW_PROGRAM_H
#define QRW_TOOLS_QRW_PROGRAM_H

#include <qrw/qrw.h>

// Adds the command line to `options`, frees them, and returns the exit status.
int program_run(int argc, char **argv, QrwOptions *options);

#endif
