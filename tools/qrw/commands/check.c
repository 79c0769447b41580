#include "engine/class/normal_words.h"
#include "engine/core/neutral.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/reports/check_report.h"

enum {
    COUNTED_LENGTH = 6
};

static const Option OPTION_LENGTH = {
    NULL, 'p', "LENGTH",
    "count normal words up to this length, and check all words up to it\nwhere no proof is found"};

static Status run(Call *call, GError **error) {
    g_autoptr(System) system = call_listed_system(call, error);
    g_autoptr(GArray) lengths = NULL;
    if (!system || (call_value(call, &OPTION_LENGTH) &&
                    !(lengths = call_lengths(call, &OPTION_LENGTH, error))))
        return STATUS_FAILED;
    System *whole = system->unerased ? system->unerased : system;
    if (!call_list(call, whole, error))
        return STATUS_FAILED;
    size_t length = lengths ? g_array_index(lengths, size_t, lengths->len - 1) : 0;
    CheckReport report = {.system = system,
                          .whole = whole,
                          .diagnosis = diagnose(whole, length, &call->budget),
                          .neutral = neutral_find(whole)};
    report.faults = system == whole ? report.diagnosis.faults : faults_find(system);
    report.structure = structure_find(whole, &report.diagnosis, report.neutral);
    Stop count_stop = STOP_NONE;
    if (system->table)
        report.normal_words = normal_words_count(system->table, length ? length : COUNTED_LENGTH,
                                                 &call->budget, &count_stop);
    if (!report.diagnosis.stop)
        report.diagnosis.stop = count_stop;
    if (call_wants(call, "json"))
        json_print(call->out, check_report_json(&report));
    else
        check_report_print(call->out, &report);
    Stop stop = report.diagnosis.stop;
    diagnosis_clear(&report.diagnosis);
    g_clear_pointer(&report.normal_words, g_ptr_array_unref);
    return call_finish(call, stop);
}

const Command COMMAND_CHECK = {.name = "check",
                               .arguments = "SYSTEM",
                               .summary =
                                   "say what kind of system it is: class, normalisation, bound",
                               .options = (const Option *const[]){&OPTION_LENGTH, NULL},
                               .endings = "txt json",
                               .examples = "qrw check cycle44\nqrw check braid:4 --json",
                               .run = run};
