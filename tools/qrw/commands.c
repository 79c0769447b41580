#include "tools/qrw/command.h"

extern const Command COMMAND_SYSTEMS, COMMAND_SHOW, COMMAND_CHECK, COMMAND_RUN, COMMAND_CYCLES,
    COMMAND_WORST, COMMAND_NORMALIZE, COMMAND_EQUAL, COMMAND_DERIVE, COMMAND_VERIFY;

const Command *const COMMANDS[] = {&COMMAND_SYSTEMS,
                                   &COMMAND_SHOW,
                                   &COMMAND_DERIVE,
                                   &COMMAND_CHECK,
                                   &COMMAND_RUN,
                                   &COMMAND_CYCLES,
                                   &COMMAND_WORST,
                                   &COMMAND_VERIFY,
                                   &COMMAND_NORMALIZE,
                                   &COMMAND_EQUAL,
                                   NULL};
