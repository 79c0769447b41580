// The person at the terminal: interrupts from them, and progress for them.
#ifndef QRW_TOOLS_QRW_TERMINAL_H
#define QRW_TOOLS_QRW_TERMINAL_H

#include <qrw/qrw.h>

// Makes Ctrl-C and SIGTERM cancel the question, and shows its progress if stderr is a terminal.
// A second interrupt quits at once. So does the first, or the end of the time, while there is no
// result to lose.
void terminal_attach(QrwOptions *options);
void terminal_detach(void);

// After an interrupt, quits if this pipe is full, since its reader may never take the result.
enum {
    PIPE_NONE = -1,
    PIPE_OPENING = -2 // which waits until it has a reader
};
void terminal_watch_pipe(int descriptor);

// Call this before printing to the terminal.
void terminal_clear_progress(void);

#endif
