// The folder for the jobs' files. It is made on first use and removed at exit.
#ifndef QRW_TOOLS_BENCH_SCRATCH_H
#define QRW_TOOLS_BENCH_SCRATCH_H

// Both return the file's path, to release with g_free.
char *scratch_path(const char *name);
char *scratch_write(const char *name, const char *text);

#endif
