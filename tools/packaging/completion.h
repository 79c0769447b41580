// The parts of the bash completion that come from the table of commands.
#ifndef QRW_TOOLS_PACKAGING_COMPLETION_H
#define QRW_TOOLS_PACKAGING_COMPLETION_H

#include <glib.h>

// Replaces the line "# {TABLES}" of completion.bash with the variables that the script reads.
void completion_fill(GString *script);

#endif
