// The whole program, from its arguments to its exit status.
#ifndef QRW_TOOLS_QRW_PROGRAM_H
#define QRW_TOOLS_QRW_PROGRAM_H

int program_run(int argc, char **argv);

#endif
