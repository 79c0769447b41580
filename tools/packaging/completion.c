#include "tools/packaging/completion.h"

#include "systems/families/family.h"
#include "tools/qrw/arguments.h"

#include <string.h>

// What the option's value is: "names ...", "list ...", "file" or "text".
static char *describe_value(const QrwParameter *option) {
    GString *kind = g_string_new(option->type == QRW_NAME    ? "names"
                                 : option->type == QRW_NAMES ? "list"
                                 : option->type == QRW_FILE  ? "file"
                                                             : "text");
    for (size_t i = 0; option->choice && option->choice(i); i++)
        g_string_append_printf(kind, " %s", option->choice(i));
    return g_string_free(kind, FALSE);
}

static void append_assignment(GString *bash, const char *array, const char *key,
                              const char *value) {
    g_autofree char *quoted = g_shell_quote(value);
    g_string_append_printf(bash, "    %s['%s']=%s\n", array, key, quoted);
}

static void append_value(GString *bash, const QrwQuestion *command, const char *spelling,
                         const QrwParameter *option) {
    g_autofree char *key = g_strjoin(" ", command->name, spelling, NULL);
    g_autofree char *kind = describe_value(option);
    append_assignment(bash, "values", key, kind);
}

static void append_command(GString *bash, const QrwQuestion *command) {
    g_autoptr(GString) flags = g_string_new(NULL);
    for (size_t i = 0; flag_at(command, i); i++) {
        const QrwParameter *option = flag_at(command, i);
        g_autofree char *spelling = flag_spelling(option);
        g_string_append_printf(flags, "%s%s", i ? " " : "", spelling);
        if (option->value)
            append_value(bash, command, spelling, option);
        if (option->value && option->name[1] && option->letter)
            append_value(bash, command, (char[]){'-', option->letter, 0}, option);
    }
    append_assignment(bash, "flags", command->name, flags->str);
    append_assignment(bash, "arguments", command->name, command->arguments);
}

void completion_fill(GString *script) {
    g_autoptr(GString) bash = g_string_new(NULL);
    for (size_t i = 0; qrw_question(i); i++)
        append_command(bash, qrw_question(i));
    for (const Family *const *family = FAMILIES; *family; family++)
        append_assignment(bash, "families", (*family)->name, (*family)->example);
    g_string_replace(script, "    # {TABLES}\n", bash->str, 1);
}
