#include "tools/packaging/completion.h"

#include "strategies/strategy.h"
#include "systems/families/family.h"
#include "tools/qrw/arguments.h"

#include <string.h>

// The names that the help of an option lists, in the way that command.h lays down.
static void append_listed_names(GString *names, const char *help) {
    g_autoptr(GRegex) filler = g_regex_new("\\([^)]*\\)|^[^(]*:|\\bor\\b", 0, 0, NULL);
    g_autofree char *list = g_regex_replace_literal(filler, help, -1, 0, "", 0, NULL);
    g_auto(GStrv) words = g_strsplit_set(list, ", \n", -1);
    for (char **word = words; *word; word++)
        if (**word)
            g_string_append_printf(names, " %s", *word);
}

// What the option's value is: "names ...", "list ...", "file" or "text".
static char *describe_value(const Option *option) {
    GString *kind = g_string_new(NULL);
    if (!strcmp(option->value, "NAME")) {
        append_listed_names(g_string_append(kind, "names"), option->help);
    } else if (!g_strcmp0(option->name, "strategy")) {
        g_string_append(kind, "list");
        for (const Strategy *const *strategy = STRATEGIES; *strategy; strategy++)
            g_string_append_printf(kind, " %s", (*strategy)->name);
    } else {
        bool is_file = !strcmp(option->value, "FILE") || strstr(option->help, "a file");
        g_string_append(kind, is_file ? "file" : "text");
    }
    return g_string_free(kind, FALSE);
}

static void append_assignment(GString *bash, const char *array, const char *key,
                              const char *value) {
    g_autofree char *quoted = g_shell_quote(value);
    g_string_append_printf(bash, "    %s['%s']=%s\n", array, key, quoted);
}

static void append_value(GString *bash, const Command *command, const char *spelling,
                         const Option *option) {
    g_autofree char *key = g_strjoin(" ", command->name, spelling, NULL);
    g_autofree char *kind = describe_value(option);
    append_assignment(bash, "values", key, kind);
}

static void append_command(GString *bash, const Command *command) {
    g_autoptr(GPtrArray) options = arguments_options(command);
    g_autoptr(GString) flags = g_string_new(NULL);
    for (unsigned i = 0; i < options->len; i++) {
        const Option *option = options->pdata[i];
        g_autofree char *spelling = option_spelling(option);
        g_string_append_printf(flags, "%s%s", i ? " " : "", spelling);
        if (option->value)
            append_value(bash, command, spelling, option);
        if (option->value && option->name && option->letter)
            append_value(bash, command, (char[]){'-', option->letter, 0}, option);
    }
    append_assignment(bash, "flags", command->name, flags->str);
    append_assignment(bash, "arguments", command->name, command->arguments);
}

void completion_fill(GString *script) {
    g_autoptr(GString) bash = g_string_new(NULL);
    for (const Command *const *command = COMMANDS; *command; command++)
        append_command(bash, *command);
    for (const Family *const *family = FAMILIES; *family; family++)
        append_assignment(bash, "families", (*family)->name, (*family)->example);
    g_string_replace(script, "    # {TABLES}\n", bash->str, 1);
}
