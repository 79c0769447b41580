#include "tools/qrw/program.h"

#include "tools/qrw/arguments.h"
#include "tools/qrw/help.h"
#include "tools/qrw/output.h"
#include "tools/qrw/quit.h"
#include "tools/qrw/terminal.h"

#include <signal.h>
#include <string.h>

enum {
    STATUS_INTERNAL = 70
};

// A message that starts with its place is left so, for editors that jump there.
static int complain(const char *message, int status) {
    bool has_place = g_regex_match_simple("^[^\n]*?:[0-9]+:[0-9]+: ", message, 0, 0);
    terminal_clear_progress();
    fprintf(stderr, "%s%s\n", has_place ? "" : "qrw: ", message);
    return status;
}

static int report(QrwError *error) {
    static const int statuses[] = {[QRW_ERROR_INPUT] = QRW_STATUS_BAD_INPUT,
                                   [QRW_ERROR_LIMIT] = QRW_STATUS_PARTIAL,
                                   [QRW_ERROR_INTERNAL] = STATUS_INTERNAL};
    int status = complain(qrw_error_message_with_flags(error), statuses[qrw_error_kind(error)]);
    qrw_error_free(error);
    return status;
}

static bool print_on_terminal(void *context, const char *bytes, size_t size) {
    (void)context;
    terminal_clear_progress();
    return fwrite(bytes, 1, size, stdout) == size;
}

// Says what the result itself does not, or might say unseen.
static void remark(const Invocation *invocation, const QrwAnswer *answer, const Output *output) {
    const char *format = qrw_answer_format(answer), *warning = NULL;
    for (size_t i = 0; (warning = qrw_answer_warning(answer, i)); i++) {
        bool is_error = qrw_answer_status(answer) == QRW_STATUS_BAD_INPUT;
        fprintf(stderr, "%s%s\n", is_error ? "" : "qrw: warning: ", warning);
    }
    // A question that saves a system without being about its rules has more to say.
    g_autofree char *formats = qrw_question_formats(invocation->question);
    if (!strcmp(format, "qrw") && g_str_has_suffix(formats, " qrw") &&
        qrw_answer_write(answer, "txt", print_on_terminal, NULL, NULL) && !output->size)
        fprintf(stderr, "qrw: there is no system to save, so %s is left as it was\n",
                invocation->output);
    bool is_seen = output->stream == stdout && strcmp(format, "csv") != 0;
    if (qrw_answer_limit(answer) && !is_seen && !output->failure)
        fprintf(stderr, "qrw: the result is partial: %s\n", qrw_answer_limit(answer));
}

static int ask(const Invocation *invocation, QrwOptions *options) {
    Output output = {.stream = stdout};
    terminal_attach(options);
    g_autofree char *failure = output_redirect(&output, invocation->output);
    QrwError *error = NULL;
    QrwAnswer *answer = failure
                            ? NULL
                            : qrw_ask_streaming(NULL, invocation->question->name,
                                                (const char *const *)invocation->arguments->pdata,
                                                options, output_write, &output, &error);
    terminal_clear_progress();
    int status = answer ? (int)qrw_answer_status(answer) : 0;
    if (answer) {
        remark(invocation, answer, &output);
        failure = output_commit(&output);
    }
    output_discard(&output);
    qrw_answer_free(answer);
    terminal_detach();
    return failure ? complain(failure, QRW_STATUS_BAD_INPUT) : error ? report(error) : status;
}

static bool is_help(const char *argument) {
    return !strcmp(argument, "--help") || !strcmp(argument, "-h") || !strcmp(argument, "help");
}

static int finish_printing(void) {
    g_autofree char *failure = output_commit(&(Output){.stream = stdout});
    return failure ? complain(failure, QRW_STATUS_BAD_INPUT) : 0;
}

static int dispatch(int argc, char **argv, QrwOptions *options) {
    if (argc < 2 || (is_help(argv[1]) && (argc == 2 || is_help(argv[2])))) {
        help_print_overview();
        return finish_printing();
    }
    if (!strcmp(argv[1], "--version")) {
        printf("qrw %s\n", qrw_version());
        return finish_printing();
    }
    bool wants_help = is_help(argv[1]);
    g_auto(Invocation) invocation = {0};
    g_autofree char *failure =
        invocation_read(&invocation, wants_help ? 1 : argc - 1, argv + 1 + wants_help, options);
    if (failure)
        return complain(failure, QRW_STATUS_BAD_INPUT);
    if (!wants_help && !invocation.wants_help)
        return ask(&invocation, options);
    help_print_question(invocation.question);
    return finish_printing();
}

int program_run(int argc, char **argv, QrwOptions *options) {
    quit_when_out_of_memory();
    // A limit on the size of files then fails the write, as a full disk does.
    signal(SIGXFSZ, SIG_IGN);
    int status = dispatch(argc, argv, options);
    qrw_options_free(options);
    return status;
}
