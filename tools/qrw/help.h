// The help, made from the table of commands.
#ifndef QRW_TOOLS_QRW_HELP_H
#define QRW_TOOLS_QRW_HELP_H

#include "tools/qrw/command.h"

void help_print_overview(FILE *out);
void help_print_command(FILE *out, const Command *command);

#endif
