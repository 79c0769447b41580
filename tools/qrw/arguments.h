// From the command line to a Call.
#ifndef QRW_TOOLS_QRW_ARGUMENTS_H
#define QRW_TOOLS_QRW_ARGUMENTS_H

#include "tools/qrw/command.h"

extern const Option OPTION_HELP, OPTION_OUTPUT, OPTION_ERASE_NEUTRAL, OPTION_KERNEL;

// Every Option that a command takes, its own first.
GPtrArray *arguments_options(const Command *command);

// Fills the arguments and values of `call`. argv[0] is the command's name.
bool arguments_parse(Call *call, int argc, char **argv, GError **error);

// Checks the number of arguments, and sets the budget, the seed and the format.
bool arguments_settle(Call *call, GError **error);

// "--name", or "-x" where there is no name. Release it with g_free.
char *option_spelling(const Option *option);

#endif
