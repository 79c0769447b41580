// The help, made from the table of commands. The manual page is made of the same parts.
#ifndef QRW_TOOLS_QRW_HELP_H
#define QRW_TOOLS_QRW_HELP_H

#include "tools/qrw/command.h"

// Sentences on what the program does, and on what a SYSTEM and a WORD are.
extern const char HELP_PURPOSE[], HELP_SYSTEM[], HELP_WORD[];

// The first examples to try, one a line.
extern const char HELP_EXAMPLES[];

// "qrw run SYSTEM WORD [OPTIONS]". Release it with g_free.
char *help_usage(const Command *command);

// "-o, --output FILE". Release it with g_free.
char *help_option_heading(const Option *option);

void help_print_overview(FILE *out);
void help_print_command(FILE *out, const Command *command);

#endif
