#include "tools/qrw/help.h"

#include "tools/qrw/arguments.h"

void help_print_overview(FILE *out) {
    fputs(
        "qrw runs string-rewriting systems, measures how long they can take, and finds cycles.\n\n"
        "Usage: qrw COMMAND [ARGUMENTS] [OPTIONS]\n\nCommands:\n",
        out);
    for (const Command *const *command = COMMANDS; *command; command++)
        fprintf(out, "  %-12s %s\n", (*command)->name, (*command)->summary);
    fputs("\nA SYSTEM is a file of rules such as \"b a -> a b\", or - for standard input, or a "
          "built-in\n"
          "name. A WORD is letters, as in \"a b c\", abc or \"(a b)^10\", or @FILE.\n\n"
          "Examples:\n"
          "  qrw cycles cycle44\n"
          "  qrw run lex:3 \"a3 a2 a1\" --trace\n"
          "  qrw worst braid:3 -p 2..7\n\n"
          "'qrw COMMAND --help' has each command's options and examples.\n",
          out);
}

static void print_option(FILE *out, const Option *option) {
    g_autoptr(GString) spelling = g_string_new(NULL);
    if (option->letter)
        g_string_append_printf(spelling, "-%c%s", option->letter, option->name ? ", " : "");
    if (option->name)
        g_string_append_printf(spelling, "--%s", option->name);
    if (option->value)
        g_string_append_printf(spelling, " %s", option->value);
    g_auto(GStrv) lines = g_strsplit(option->help, "\n", -1);
    for (char **line = lines; *line; line++)
        fprintf(out, "  %-20s %s\n", line == lines ? spelling->str : "", *line);
}

void help_print_command(FILE *out, const Command *command) {
    fprintf(out, "qrw %s: %s\n\nUsage: qrw %s%s%s [OPTIONS]\n\nOptions:\n", command->name,
            command->summary, command->name, *command->arguments ? " " : "", command->arguments);
    g_autoptr(GPtrArray) options = arguments_options(command);
    for (unsigned i = 0; i < options->len; i++)
        print_option(out, options->pdata[i]);
    fprintf(out, "\nEndings for -o: %s\n\nExamples:\n", command->endings);
    g_auto(GStrv) examples = g_strsplit(command->examples, "\n", -1);
    for (char **example = examples; *example; example++)
        fprintf(out, "  %s\n", *example);
}
