// Timing whole processes, started without a shell.
#ifndef QRW_TOOLS_BENCH_CHILD_H
#define QRW_TOOLS_BENCH_CHILD_H

#include "tools/bench/bench.h"

// The arguments of a command, the program first.
#define COMMAND(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct {
    double seconds;    // on the wall clock; the best of the repeats
    double peak_bytes; // resident; the worst of the repeats
    char *output;
} Child;

// Dies unless the command exits with status 0 each time.
Child child_run(const char *const *command, unsigned most_repeats);
void child_clear(Child *child);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Child, child_clear)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)
// Dies unless the output is JSON.
json_t *child_json(const Child *child);

// Whether a peer is installed. If not, prints that its rows are skipped.
bool child_peer_exists(const char *program);

#endif
