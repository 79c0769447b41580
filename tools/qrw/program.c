#include "tools/qrw/program.h"

#include "engine/base/suggest.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/help.h"
#include "tools/qrw/output/prose.h"
#include "tools/qrw/quit.h"
#include "tools/qrw/terminal.h"

#include <signal.h>
#include <string.h>

static const Command *find_command(const char *name, GError **error) {
    Suggestion suggestion = {.typed = name};
    for (const Command *const *command = COMMANDS; *command; command++) {
        if (!strcmp((*command)->name, name))
            return *command;
        suggestion_offer(&suggestion, (*command)->name);
    }
    if (*name == '-') {
        suggestion_offer(&suggestion, "--help");
        suggestion_offer(&suggestion, "--version");
    }
    g_autofree char *hint = suggestion_hint(&suggestion);
    fail(error, ERROR_INPUT, "unknown command '%s' ('qrw --help' lists them)%s", name, hint);
    return NULL;
}

static bool is_help(const char *argument) {
    return !strcmp(argument, "--help") || !strcmp(argument, "-h") || !strcmp(argument, "help");
}

static Status answer(Call *call, int argc, char **argv, const RemoteWorkers *remote_workers,
                     GError **error) {
    if (argc < 2 || (is_help(argv[1]) && (argc == 2 || is_help(argv[2])))) {
        help_print_overview(stdout);
        return STATUS_ANSWERED;
    }
    if (!strcmp(argv[1], "--version")) {
        puts("qrw " QRW_VERSION);
        return STATUS_ANSWERED;
    }
    call->command = find_command(argv[is_help(argv[1]) ? 2 : 1], error);
    if (!call->command || (!is_help(argv[1]) && !arguments_parse(call, argc - 1, argv + 1, error)))
        return STATUS_FAILED;
    if (is_help(argv[1]) || call_value(call, &OPTION_HELP)) {
        help_print_command(stdout, call->command);
        return STATUS_ANSWERED;
    }
    if (!arguments_settle(call, error))
        return STATUS_FAILED;
    terminal_attach(&call->budget);
    call->budget.remote_workers = remote_workers;
    if (!output_redirect(call->output, call_value(call, &OPTION_OUTPUT), error))
        return STATUS_FAILED;
    call->out = call->output->stream;
    return call->command->run(call, error);
}

// A message that starts with its place is left so, for editors that jump there.
static Status report(const GError *error) {
    const char *message = error->message;
    bool has_place = g_regex_match_simple("^[^\n]*?:[0-9]+:[0-9]+: ", message, 0, 0);
    fprintf(stderr, "%s%s\n", has_place ? "" : "qrw: ", message);
    return error->code == ERROR_LIMIT      ? STATUS_PARTIAL
           : error->code == ERROR_INTERNAL ? STATUS_INTERNAL
                                           : STATUS_BAD_INPUT;
}

// Text and JSON say themselves that they are partial, but a file may not be read at once.
static void warn_if_partial(const Call *call) {
    bool is_seen = call->output->stream == stdout && !call_wants(call, "csv");
    if (!is_seen && !ferror(call->output->stream))
        fprintf(stderr, "qrw: the result is partial: %s\n", prose_stop(call->stop));
}

int program_run(int argc, char **argv, const RemoteWorkers *remote_workers) {
    quit_when_out_of_memory();
    // A limit on the size of files then fails the write, as a full disk does.
    signal(SIGXFSZ, SIG_IGN);
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
    g_autoptr(GError) error = NULL;
    Output output = {.stream = stdout};
    Call call = {.arguments = arguments, .values = values, .output = &output};
    Status status = answer(&call, argc, argv, remote_workers, &error);
    terminal_clear_progress();
    if (call.stop && status != STATUS_FAILED)
        warn_if_partial(&call);
    g_free(call.format);
    if (status == STATUS_FAILED)
        output_discard(&output);
    else if (!output_commit(&output, &error))
        status = STATUS_FAILED;
    return status == STATUS_FAILED ? report(error) : status;
}
