// The person at the terminal: interrupts from them, and progress for them.
#ifndef QRW_TOOLS_QRW_TERMINAL_H
#define QRW_TOOLS_QRW_TERMINAL_H

#include "engine/base/budget.h"

// Makes Ctrl-C and SIGTERM end the budget, and shows its progress if stderr is a terminal.
// A second interrupt quits at once.
void terminal_attach(Budget *budget);

// For a deadline that is set after terminal_attach.
void terminal_watch_deadline(int64_t deadline);

// After an interrupt, quits if this pipe is full, since its reader may never take the result.
// -1 ends the watch.
void terminal_watch_pipe(int descriptor);

// While there is nothing to lose, as when reading input, the first interrupt quits, and so does
// the budget's deadline after half a second's grace.
void terminal_quit_on_interrupt(bool quit);

// Call this before printing to the terminal.
void terminal_clear_progress(void);

#endif
