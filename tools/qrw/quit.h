// Ending the program at once, where no result can be saved.
#ifndef QRW_TOOLS_QRW_QUIT_H
#define QRW_TOOLS_QRW_QUIT_H

#include <stdbool.h>

// A file to delete on quitting or on a fatal signal such as SIGHUP, or NULL. The string must
// outlive the setting.
void quit_deletes(const char *path);

// Whether a write would have to wait for its reader. Safe in a signal handler.
bool quit_would_block(int descriptor);

// Prints `message` as it is, and exits as a job that was cut short. Safe in a signal handler.
_Noreturn void quit_now(const char *message);

// Makes a failed allocation in GLib, GMP or Jansson quit so, instead of aborting or going unseen.
void quit_when_out_of_memory(void);

#endif
