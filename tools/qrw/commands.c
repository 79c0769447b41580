#include "tools/qrw/command.h"

extern const Command COMMAND_SYSTEMS, COMMAND_SHOW, COMMAND_CHECK, COMMAND_RUN, COMMAND_CYCLES,
    COMMAND_WORST, COMMAND_NORMALIZE, COMMAND_EQUAL;

const Command *const COMMANDS[] = {&COMMAND_SYSTEMS,   &COMMAND_SHOW,   &COMMAND_CHECK,
                                   &COMMAND_RUN,       &COMMAND_CYCLES, &COMMAND_WORST,
                                   &COMMAND_NORMALIZE, &COMMAND_EQUAL,  NULL};
