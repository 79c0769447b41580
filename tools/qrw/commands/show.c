#include "tools/qrw/call.h"
#include "tools/qrw/system_file.h"

static Status run(Call *call, GError **error) {
    g_autoptr(System) system = call_listed_system(call, error);
    return system && system_file_print(call, system, NULL, error) ? STATUS_ANSWERED : STATUS_FAILED;
}

const Command COMMAND_SHOW = {
    .name = "show",
    .arguments = "SYSTEM",
    .summary = "print the rules",
    .options = (const Option *const[]){&OPTION_FORMAT, NULL},
    .endings = SYSTEM_FILE_ENDINGS,
    .examples = "qrw show cycle44\nqrw show braid:3 --erase-neutral -o braid3.qrw",
    .run = run};
