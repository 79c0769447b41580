#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/reports/check_report.h"

static const Option OPTION_LENGTH = {
    NULL, 'p', "LENGTH",
    "count normal words up to this length, and check all words up to it\nwhere no proof is found"};

static Status run(Call *call, GError **error) {
    g_autoptr(System) system = call_system(call, 0, error);
    g_autoptr(GArray) lengths = NULL;
    if (!system || (call_value(call, &OPTION_LENGTH) &&
                    !(lengths = call_lengths(call, &OPTION_LENGTH, error))))
        return STATUS_FAILED;
    size_t length = lengths ? g_array_index(lengths, size_t, lengths->len - 1) : 0;
    if (check_needs_list(system, length) &&
        (!call_list(call, system, error) ||
         (system->unerased && !call_list(call, system->unerased, error))))
        return STATUS_FAILED;
    g_auto(Check) check = check_system(system, length, &call->budget);
    if (call_wants(call, "json"))
        json_print(call->out, check_report_json(&check));
    else
        check_report_print(call->out, &check);
    return call_finish(call, check.diagnosis.stop);
}

const Command COMMAND_CHECK = {.name = "check",
                               .arguments = "SYSTEM",
                               .summary =
                                   "say what kind of system it is: class, normalisation, bound",
                               .options = (const Option *const[]){&OPTION_LENGTH, NULL},
                               .endings = "txt json",
                               .examples = "qrw check cycle44\nqrw check braid:4 --json",
                               .run = run};
