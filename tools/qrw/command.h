// A command is one file under commands/, and one row in commands.c.
#ifndef QRW_TOOLS_QRW_COMMAND_H
#define QRW_TOOLS_QRW_COMMAND_H

#include "engine/base/budget.h"
#include "engine/core/system.h"
#include "tools/qrw/output/output.h"

typedef enum {
    STATUS_ANSWERED = 0,
    STATUS_NO = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_PARTIAL = 3,
    STATUS_INTERNAL = 70,
    STATUS_FAILED = -1, // an error is set, and its code decides
} Status;

// The help, the manual page and the completion are all made from these. For the completion, the
// help of a value called NAME lists the choices, after a colon if it has one, with remarks in
// brackets; and a value is a file if it is called FILE, or if the help says "a file".
typedef struct {
    const char *name;  // NULL if there is only a letter
    char letter;       // or 0
    const char *value; // its name in the help; NULL for a switch
    const char *help;
} Option;

typedef struct Call Call;

typedef struct {
    const char *name;
    const char *arguments; // "SYSTEM WORD"; a last "..." allows more of the last
    const char *summary;
    const Option *const *options; // beside the common ones; ends with NULL, or is NULL
    const char *endings;          // that -o takes, separated by spaces; the first is the default
    const char *examples;         // one a line
    Status (*run)(Call *call, GError **error);
} Command;

// One use of a command.
struct Call {
    const Command *command;
    GPtrArray *arguments;
    GHashTable *values; // from each Option that was given to its text
    Budget budget;
    uint64_t seed;
    char *format; // one of the command's endings
    Output *output;
    FILE *out;
    Stop stop; // what cut the answer short
};

// Ends with NULL.
extern const Command *const COMMANDS[];

#endif
