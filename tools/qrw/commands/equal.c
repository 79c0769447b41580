#include "engine/monoid/equality.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"

static Status run(Call *call, GError **error) {
    g_autoptr(System) system = call_system(call, 0, error);
    g_auto(Word) first = {0};
    g_auto(Word) second = {0};
    if (!system || !call_word(call, 1, system, true, &first, error) ||
        !call_word(call, 2, system, true, &second, error))
        return STATUS_FAILED;
    Normaliser normaliser = normaliser_new(system, &call->budget);
    Equality equality;
    if (!equality_decide(&normaliser, (Span[]){word_span(&first), word_span(&second)}, &equality,
                         error))
        return STATUS_FAILED;
    if (call_wants(call, "json")) {
        json_t *result = json_result_new(system);
        json_set(result, "equal", json_of_truth(equality.equal));
        json_set(result, "reason", json_string(equality.reason));
        json_set_stop(result, equality.stop);
        json_print(call->out, result);
    } else if (equality.equal == TRUTH_UNKNOWN) {
        print_fact(call->out, "unknown", "partial: %s, and %s", equality.reason,
                   prose_stop(equality.stop));
    } else {
        print_fact(call->out, equality.equal == TRUTH_YES ? "equal" : "not equal", "proved: %s",
                   equality.reason);
    }
    return equality.equal == TRUTH_NO ? STATUS_NO : call_finish(call, equality.stop);
}

const Command COMMAND_EQUAL = {
    .name = "equal",
    .arguments = "SYSTEM U V",
    .summary = "decide whether two words are equal in the monoid",
    .options = (const Option *const[]){&OPTION_KERNEL, NULL},
    .endings = "txt json",
    .examples = "qrw equal braid:3 \"s1 s2 s1\" \"s2 s1 s2\"\nqrw equal klein \"b a b\" a",
    .run = run};
