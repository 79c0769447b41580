// The parts of qrw(1) that come from the table of commands.
#ifndef QRW_TOOLS_PACKAGING_MANUAL_H
#define QRW_TOOLS_PACKAGING_MANUAL_H

#include <glib.h>

// Replaces each line such as {COMMANDS} in qrw.1.in with roff.
void manual_fill(GString *page);

#endif
