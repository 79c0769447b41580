#include "tools/qrw/help.h"

#include "tools/qrw/arguments.h"
#include "tools/qrw/output/table.h"

#include <string.h>

enum {
    LINE_WIDTH = 80,
    COMMAND_WIDTH = 12,
    OPTION_WIDTH = 20
};

const char HELP_PURPOSE[] =
    "qrw runs string-rewriting systems, measures their worst cases and finds cycles.";
const char HELP_SYSTEM[] = "A SYSTEM is a file of rules such as \"b a -> a b\", or - for standard "
                           "input, or a built-in name such as braid:4 ('qrw systems' lists them).";
const char HELP_WORD[] = "A WORD is letters, as in \"a b c\", abc or \"(a b)^10\", or @FILE.";
const char HELP_EXAMPLES[] = "qrw cycles cycle44\n"
                             "qrw run lex:3 \"a3 a2 a1\" --trace\n"
                             "qrw worst braid:3 -p 2..7\n"
                             "echo \"ba -> ab\" | qrw run - bbaa";

char *help_usage(const Command *command) {
    return g_strdup_printf("qrw %s%s%s [OPTIONS]", command->name, *command->arguments ? " " : "",
                           command->arguments);
}

char *help_option_heading(const Option *option) {
    GString *heading = g_string_new(NULL);
    if (option->letter)
        g_string_append_printf(heading, "-%c%s", option->letter, option->name ? ", " : "");
    if (option->name)
        g_string_append_printf(heading, "--%s", option->name);
    if (option->value)
        g_string_append_printf(heading, " %s", option->value);
    return g_string_free(heading, FALSE);
}

// Prints `head`, and then `text` in lines that start under its first word.
static void print_wrapped(FILE *out, const char *head, const char *text) {
    size_t indent = text_width(head), column = indent;
    g_auto(GStrv) words = g_strsplit_set(text, " \n", -1);
    fputs(head, out);
    for (char **word = words; *word; word++) {
        size_t width = text_width(*word);
        if (word != words && column + 1 + width > LINE_WIDTH) {
            fprintf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (word != words) {
            fputc(' ', out);
            column++;
        }
        fputs(*word, out);
        column += width;
    }
    fputc('\n', out);
}

static void print_entry(FILE *out, int width, const char *term, const char *text) {
    g_autofree char *head = g_strdup_printf("  %-*s ", width, term);
    print_wrapped(out, head, text);
}

// An argument that is named by one capital is a WORD too.
static void print_arguments(FILE *out, const char *arguments) {
    if (!strstr(arguments, "SYSTEM"))
        return;
    fputc('\n', out);
    print_wrapped(out, "", HELP_SYSTEM);
    if (g_regex_match_simple("\\b(WORD|[A-Z])\\b", arguments, 0, 0))
        print_wrapped(out, "", HELP_WORD);
}

// An example is never wrapped, so that it can be pasted.
static void print_examples(FILE *out, const char *examples) {
    fputs("\nExamples:\n", out);
    g_auto(GStrv) lines = g_strsplit(examples, "\n", -1);
    for (char **line = lines; *line; line++)
        fprintf(out, "  %s\n", *line);
}

void help_print_overview(FILE *out) {
    print_wrapped(out, "", HELP_PURPOSE);
    fputs("\nUsage: qrw COMMAND [ARGUMENTS] [OPTIONS]\n       qrw --version\n\nCommands:\n", out);
    for (const Command *const *command = COMMANDS; *command; command++)
        print_entry(out, COMMAND_WIDTH, (*command)->name, (*command)->summary);
    print_arguments(out, "SYSTEM WORD");
    print_examples(out, HELP_EXAMPLES);
    fputs("\n'qrw COMMAND --help' has each command's options and examples.\n", out);
}

void help_print_command(FILE *out, const Command *command) {
    g_autofree char *title = g_strdup_printf("qrw %s: ", command->name);
    g_autofree char *usage = help_usage(command);
    print_wrapped(out, title, command->summary);
    fprintf(out, "\nUsage: %s\n", usage);
    print_arguments(out, command->arguments);
    fputs("\nOptions:\n", out);
    g_autoptr(GPtrArray) options = arguments_options(command);
    for (unsigned i = 0; i < options->len; i++) {
        const Option *option = options->pdata[i];
        g_autofree char *heading = help_option_heading(option);
        print_entry(out, OPTION_WIDTH, heading, option->help);
    }
    fprintf(out, "\nEndings for -o: %s\n", command->endings);
    print_examples(out, command->examples);
}
