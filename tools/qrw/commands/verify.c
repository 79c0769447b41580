#include "engine/base/error.h"
#include "engine/core/neutral.h"
#include "systems/text/source.h"
#include "tools/checker/result_reader.h"
#include "tools/checker/verifier.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/terminal.h"

#include <string.h>

static const char SCOPE[] = "a witness shows a lower bound, a cycle or a loop, not maximality";

typedef struct {
    size_t held, rejected;
    Stop stop;
} Tally;

static Source *read_result(const Call *call, GError **error) {
    if (!call_check_standard_input(call, error))
        return NULL;
    terminal_quit_on_interrupt(true);
    Source *source = source_read(call_argument(call, 1), error);
    terminal_quit_on_interrupt(false);
    return source;
}

// The system that the result speaks of: R_e if it says so.
static System *load_system(const Call *call, const json_t *result, GError **error) {
    const json_t *erased = json_object_get(result, "erase_neutral");
    if (json_is_false(erased) && call_value(call, &OPTION_ERASE_NEUTRAL)) {
        fail(error, ERROR_INPUT, "--erase-neutral was given, but the result was made without it");
        return NULL;
    }
    System *system = call_system(call, 0, error);
    if (!system || system->unerased || !json_is_true(erased))
        return system;
    system = neutral_erase(system, call->budget.memory, error);
    if (!system)
        g_prefix_error(error, "the result was made with --erase-neutral: ");
    return system;
}

// A strategy need not go round a loop again, so under one a loop is only so many steps.
static const char *shown_by(const Audit *audit) {
    if (audit->replay.returns == RETURN_CYCLE)
        return "cycle";
    return audit->replay.returns && audit->claim.pick == PICK_ANY ? "loop" : "lower bound";
}

static const char *order_followed(const Claim *claim) {
    return claim->pick == PICK_LEFTMOST    ? "leftmost"
           : claim->pick == PICK_RIGHTMOST ? "rightmost"
                                           : NULL;
}

static json_t *json_of_verdict(const char *path, const Audit *audit) {
    const Replay *replay = &audit->replay;
    if (audit->fault)
        return json_pack("{ss sb so so}", "path", path, "verified", false, "step",
                         replay->failed_step ? json_of_count(replay->failed_step) : json_null(),
                         "cause", json_of_text(audit->fault->message));
    return json_pack("{ss sb ss so so sb so}", "path", path, "verified", true, "shows",
                     shown_by(audit), "p", json_of_count(replay->start_length), "steps",
                     json_of_count(replay->steps), "normal", !replay->redex, "order",
                     json_of_text(order_followed(&audit->claim)));
}

static void print_verdict(FILE *out, const char *path, const Audit *audit) {
    const Replay *replay = &audit->replay;
    const char *order = order_followed(&audit->claim);
    if (replay->failed_step)
        print_fact(out, "rejected", "%s, step %zu: %s", path, replay->failed_step,
                   audit->fault->message);
    else if (audit->fault)
        print_fact(out, "rejected", "%s: %s", path, audit->fault->message);
    else
        print_fact(out, shown_by(audit), "%s: %zu %s%sstep%s from %zu letter%s%s", path,
                   replay->steps, order ? order : "", order ? " " : "", plural(replay->steps),
                   replay->start_length, plural(replay->start_length),
                   replay->redex ? "" : " to a normal word");
}

static Tally judge_all(const Call *call, const System *system, const Places *places) {
    g_auto(Verifier) verifier = {.budget = &call->budget, .given = rulebook_of_system(system)};
    Tally tally = {0};
    for (unsigned i = 0; i < places->witnesses->len; i++) {
        g_auto(Audit) audit = verifier_judge(&verifier, places->witnesses->pdata[i]);
        tally.stop = audit.replay.stop;
        if (tally.stop)
            break;
        g_autofree char *path = place_path(places->witnesses->pdata[i]);
        if (call_wants(call, "json"))
            json_print_item(call->out, i, json_of_verdict(path, &audit));
        else
            print_verdict(call->out, path, &audit);
        ++*(audit.fault ? &tally.rejected : &tally.held);
    }
    return tally;
}

static Tally report_json(const Call *call, const System *system, const Places *places) {
    json_print_list_head(call->out, json_result_new(system), "witnesses");
    Tally tally = judge_all(call, system, places);
    json_t *verified = tally.stop && !tally.rejected ? json_null() : json_boolean(!tally.rejected);
    json_t *tail = json_pack("{so ss}", "verified", verified, "scope", SCOPE);
    json_print_list_tail(call->out, json_set_stop(tail, tally.stop));
    return tally;
}

static Tally report_text(const Call *call, const System *system, const Places *places) {
    g_autofree char *name = prose_system(system);
    unsigned count = places->witnesses->len;
    print_fact(call->out, "system", "%s", name);
    Tally tally = judge_all(call, system, places);
    if (tally.stop)
        print_fact(call->out, "partial", "%s", prose_stop(tally.stop));
    print_fact(call->out, tally.held == count ? "verified" : "not verified",
               "%zu of %u witness%s replayed as claimed", tally.held, count,
               count == 1 ? "" : "es");
    print_fact(call->out, "", "%s", SCOPE);
    return tally;
}

static Status run(Call *call, GError **error) {
    g_autoptr(Source) source = read_result(call, error);
    size_t bytes = 0;
    json_auto_t *result = source ? result_read(source, &call->budget, &bytes, error) : NULL;
    if (!result)
        return STATUS_FAILED;
    g_auto(Places) places = places_find(result);
    if (!places.witnesses->len) {
        source_fail(source, source->text, error,
                    "there is no witness to verify; that of a run needs --trace --json");
        return STATUS_FAILED;
    }
    g_autoptr(System) system = load_system(call, result, error);
    if (!system || (verifier_needs_list(&places) && !call_list(call, system, error)))
        return STATUS_FAILED;
    bytes += rulebook_bytes_for(system);
    if (!memory_holds(call->budget.memory, bytes, system->name, "the verifier's copy of the rules",
                      error))
        return STATUS_FAILED;
    call->budget.memory -= bytes;
    Tally tally = (call_wants(call, "json") ? report_json : report_text)(call, system, &places);
    return tally.rejected ? STATUS_NO : call_finish(call, tally.stop);
}

const Command COMMAND_VERIFY = {
    .name = "verify",
    .arguments = "SYSTEM RESULT.json",
    .summary = "replay every witness of a result on the plain rules",
    .endings = "txt json",
    .examples = "qrw worst braid:3 -p 2..6 --json | qrw verify braid:3 -\nqrw cycles cycle44 "
                "--json | qrw verify cycle44 - --json",
    .run = run};
