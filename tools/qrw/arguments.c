#include "tools/qrw/arguments.h"

#include <string.h>

static const QrwParameter HELP = {.name = "help", .help = "show this help", .letter = 'h'};

const QrwParameter *flag_at(const QrwQuestion *question, size_t index) {
    const QrwParameter *parameter = qrw_question_parameter(question, index);
    return parameter || !qrw_question_parameter(question, index - 1) ? parameter : &HELP;
}

char *flag_spelling(const QrwParameter *parameter) {
    return g_strconcat(parameter->name[1] ? "--" : "-", parameter->name, NULL);
}

void invocation_clear(Invocation *invocation) {
    g_clear_pointer(&invocation->arguments, g_ptr_array_unref);
}

static char *message_of(QrwError *error) {
    char *message = g_strdup(qrw_error_message_with_flags(error));
    qrw_error_free(error);
    return message;
}

static char *unknown_flag(const QrwQuestion *question, const char *typed) {
    g_autoptr(GPtrArray) spellings = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; flag_at(question, i); i++)
        g_ptr_array_add(spellings, flag_spelling(flag_at(question, i)));
    g_ptr_array_add(spellings, NULL);
    g_autofree char *hint = qrw_suggest(typed, (const char *const *)spellings->pdata);
    return g_strdup_printf("%s has no option '%s' (see 'qrw %s --help')%s", question->name, typed,
                           question->name, hint);
}

static char *unknown_command(const char *typed) {
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; qrw_question(i); i++)
        g_ptr_array_add(names, (char *)qrw_question(i)->name);
    if (*typed == '-') {
        g_ptr_array_add(names, "--help");
        g_ptr_array_add(names, "--version");
    }
    g_ptr_array_add(names, NULL);
    g_autofree char *hint = qrw_suggest(typed, (const char *const *)names->pdata);
    return g_strdup_printf("unknown command '%s' ('qrw --help' lists them)%s", typed, hint);
}

// Sets `value` to what follows the name in the same argument, if anything does. There are no
// abbreviations, which a new option could break, and "-positions" is not -p with a value.
static const QrwParameter *find_flag(const QrwQuestion *question, const char *argument,
                                     const char *typed, const char **value) {
    const QrwParameter *parameter = NULL, *by_letter = NULL;
    for (size_t i = 0; (parameter = flag_at(question, i)); i++) {
        if (parameter->name[1] && !strcmp(typed + 1 + (typed[1] == '-'), parameter->name)) {
            *value = argument[strlen(typed)] ? argument + strlen(typed) + 1 : NULL;
            return typed[1] == '-' ? parameter : NULL;
        }
        by_letter = parameter->letter == argument[1] ? parameter : by_letter;
    }
    *value = argument[2] ? argument + 2 : NULL;
    return by_letter;
}

// Reads the flag at `*at`, and moves past its value.
static char *read_flag(Invocation *invocation, char ***at, char **end, QrwOptions *options) {
    const char *argument = **at, *value = NULL;
    g_autofree char *typed = g_strndup(argument, strcspn(argument, "="));
    const QrwParameter *parameter = find_flag(invocation->question, argument, typed, &value);
    if (!parameter)
        return unknown_flag(invocation->question, typed);
    if (!value && parameter->type != QRW_SWITCH && *at + 1 < end)
        value = *++*at;
    invocation->wants_help |= parameter == &HELP;
    invocation->output = parameter->letter == 'o' ? value : invocation->output;
    QrwError *error = NULL;
    return parameter == &HELP || qrw_options_set(options, parameter->name, value, &error)
               ? NULL
               : message_of(error);
}

char *invocation_read(Invocation *invocation, int argc, char **argv, QrwOptions *options) {
    invocation->arguments = g_ptr_array_new();
    if (!(invocation->question = qrw_question_find(argv[0], NULL)))
        return unknown_command(argv[0]);
    bool takes_flags = true;
    char *failure = NULL;
    for (char **at = argv + 1; at < argv + argc && !failure; at++) {
        // A minus before a digit starts a Tietze list.
        if (!takes_flags || (*at)[0] != '-' || !(*at)[1] || g_ascii_isdigit((*at)[1]))
            g_ptr_array_add(invocation->arguments, *at);
        else if (!strcmp(*at, "--"))
            takes_flags = false;
        else
            failure = read_flag(invocation, &at, argv + argc, options);
    }
    g_ptr_array_add(invocation->arguments, NULL);
    return failure;
}
