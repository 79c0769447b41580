#include "tools/qrw/help.h"

#include "tools/qrw/arguments.h"

#include <stdio.h>
#include <string.h>

enum {
    LINE_WIDTH = 80,
    COMMAND_WIDTH = 12,
    OPTION_WIDTH = 20
};

const char HELP_PURPOSE[] =
    "qrw runs string-rewriting systems, measures their worst cases and finds cycles.";
const char HELP_SYSTEM[] =
    "A SYSTEM is rules, such as \"b a -> a b\", or a presentation, such as \"<a,b | aba=bab>\" or "
    "\"Group<a,b | a^2, b^3>\", or a file of either, or - for standard input, or a built-in name "
    "such as braid:4 ('qrw systems' lists them).";
const char HELP_WORD[] = "A WORD is letters, as in \"a b c\", abc or \"(a b)^10\", or @FILE.";
const char HELP_EXAMPLES[] = "qrw cycles cycle44\n"
                             "qrw run lex:3 \"a3 a2 a1\" --trace\n"
                             "qrw worst braid:3 -p 2..7\n"
                             "echo \"ba -> ab\" | qrw run - bbaa";

char *help_usage(const QrwQuestion *question) {
    return g_strdup_printf("qrw %s%s%s [OPTIONS]", question->name, *question->arguments ? " " : "",
                           question->arguments);
}

char *help_option_heading(const QrwParameter *option) {
    GString *heading = g_string_new(NULL);
    if (option->letter)
        g_string_append_printf(heading, "-%c%s", option->letter, option->name[1] ? ", " : "");
    if (option->name[1])
        g_string_append_printf(heading, "--%s", option->name);
    if (option->value)
        g_string_append_printf(heading, " %s", option->value);
    return g_string_free(heading, FALSE);
}

char *help_option_text(const QrwParameter *option) {
    GString *text = g_string_new(option->help);
    for (size_t i = 0; option->choice && option->choice(i); i++)
        g_string_append_printf(text, "%s%s",
                               !i                      ? ": "
                               : option->choice(i + 1) ? ", "
                                                       : " or ",
                               option->choice(i));
    if (option->fallback)
        g_string_append_printf(text, " (default: %s)", option->fallback);
    return g_string_free(text, FALSE);
}

static size_t width_of(const char *text) {
    return (size_t)g_utf8_strlen(text, -1);
}

// Prints `head`, and then `text` in lines that start under its first word.
static void print_wrapped(const char *head, const char *text) {
    size_t indent = width_of(head), column = indent;
    g_auto(GStrv) words = g_strsplit_set(text, " \n", -1);
    fputs(head, stdout);
    for (char **word = words; *word; word++) {
        size_t width = width_of(*word);
        if (word != words && column + 1 + width > LINE_WIDTH) {
            printf("\n%*s", (int)indent, "");
            column = indent;
        } else if (word != words) {
            fputc(' ', stdout);
            column++;
        }
        fputs(*word, stdout);
        column += width;
    }
    fputc('\n', stdout);
}

static void print_entry(int width, const char *term, const char *text) {
    g_autofree char *head = g_strdup_printf("  %-*s ", width, term);
    print_wrapped(head, text);
}

// An argument that is named by one capital is a WORD too.
static void print_arguments(const char *arguments) {
    if (!strstr(arguments, "SYSTEM"))
        return;
    fputc('\n', stdout);
    print_wrapped("", HELP_SYSTEM);
    if (g_regex_match_simple("\\b(WORD|[A-Z])\\b", arguments, 0, 0))
        print_wrapped("", HELP_WORD);
}

// An example is never wrapped, so that it can be pasted.
static void print_examples(const char *examples) {
    fputs("\nExamples:\n", stdout);
    g_auto(GStrv) lines = g_strsplit(examples, "\n", -1);
    for (char **line = lines; *line; line++)
        printf("  %s\n", *line);
}

void help_print_overview(void) {
    print_wrapped("", HELP_PURPOSE);
    fputs("\nUsage: qrw COMMAND [ARGUMENTS] [OPTIONS]\n       qrw --version\n\nCommands:\n",
          stdout);
    for (size_t i = 0; qrw_question(i); i++)
        print_entry(COMMAND_WIDTH, qrw_question(i)->name, qrw_question(i)->summary);
    print_arguments("SYSTEM WORD");
    print_examples(HELP_EXAMPLES);
    fputs("\n'qrw COMMAND --help' has each command's options and examples.\n", stdout);
}

void help_print_question(const QrwQuestion *question) {
    g_autofree char *title = g_strdup_printf("qrw %s: ", question->name);
    g_autofree char *usage = help_usage(question);
    print_wrapped(title, question->summary);
    printf("\nUsage: %s\n", usage);
    print_arguments(question->arguments);
    fputs("\nOptions:\n", stdout);
    for (size_t i = 0; flag_at(question, i); i++) {
        g_autofree char *heading = help_option_heading(flag_at(question, i));
        g_autofree char *text = help_option_text(flag_at(question, i));
        print_entry(OPTION_WIDTH, heading, text);
    }
    g_autofree char *formats = qrw_question_formats(question);
    printf("\nEndings for -o: %s\n", formats);
    print_examples(question->examples);
}
