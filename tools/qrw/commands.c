#include "tools/qrw/command.h"

extern const Command COMMAND_SYSTEMS, COMMAND_SHOW, COMMAND_CHECK, COMMAND_RUN, COMMAND_EXPLORE,
    COMMAND_CYCLES, COMMAND_WORST, COMMAND_NORMALIZE, COMMAND_EQUAL, COMMAND_DERIVE, COMMAND_VERIFY,
    COMMAND_COMPARE, COMMAND_TERMINATION;

const Command *const COMMANDS[] = {&COMMAND_SYSTEMS, &COMMAND_SHOW,
                                   &COMMAND_DERIVE,  &COMMAND_CHECK,
                                   &COMMAND_RUN,     &COMMAND_EXPLORE,
                                   &COMMAND_CYCLES,  &COMMAND_WORST,
                                   &COMMAND_COMPARE, &COMMAND_TERMINATION,
                                   &COMMAND_VERIFY,  &COMMAND_NORMALIZE,
                                   &COMMAND_EQUAL,   NULL};
