#include "engine/core/neutral.h"
#include "systems/coxeter/artin.h"
#include "systems/presentation/presentation.h"
#include "systems/table.h"
#include "tools/qrw/arguments.h"
#include "tools/qrw/call.h"
#include "tools/qrw/system_file.h"
#include "tools/qrw/terminal.h"

#include <string.h>

static const Option OPTION_TABLE = {"table", 0, "FILE", "a table of F, written as rules"};
static const Option OPTION_COXETER = {"coxeter", 0, "MATRIX",
                                      "a Coxeter matrix, or a file that holds one"};
static const Option OPTION_PRESENTATION = {
    "presentation", 0, "TEXT", "a monoid, as \"<a,b | aba=bab>\", or a file that holds that"};
static const Option OPTION_FAMILY = {"family", 0, "WORDS",
                                     "with --presentation: the Garside family, between commas"};

static bool is_number(const char *text) {
    char *end = NULL;
    g_ascii_strtod(text, &end);
    return !*end;
}

// The text itself, unless it is a file's name. Text without any of `marks` can only be that.
static Source *read_text(const Call *call, const Option *option, const char *marks,
                         GError **error) {
    const char *value = call_value(call, option);
    bool is_path = value[0] != '@' && (g_file_test(value, G_FILE_TEST_EXISTS) ||
                                       (marks && !strpbrk(value, marks) && !is_number(value)));
    terminal_quit_on_interrupt(true);
    Source *source =
        is_path ? source_read(value, error) : source_from_argument(option->name, value, error);
    terminal_quit_on_interrupt(false);
    return source;
}

static System *from_table(const Call *call, GPtrArray *notes, GError **error) {
    g_autoptr(Source) table = read_text(call, &OPTION_TABLE, ">→", error);
    return table ? table_derive(table, &call->budget, notes, error) : NULL;
}

static System *from_matrix(const Call *call, GPtrArray *notes, GError **error) {
    g_autoptr(Source) matrix = read_text(call, &OPTION_COXETER, "[,;&{ \t\n", error);
    g_ptr_array_add(notes, g_strdup("The greedy normalisation of an Artin-Tits monoid on its "
                                    "smallest Garside family: exact."));
    return matrix ? artin_from_matrix_text(matrix, &call->budget, error) : NULL;
}

static System *from_presentation(const Call *call, GPtrArray *notes, GError **error) {
    g_autoptr(Source) presentation = read_text(call, &OPTION_PRESENTATION, "<|=,⟨\\", error);
    g_autoptr(Source) family = NULL;
    if (!presentation || (call_value(call, &OPTION_FAMILY) &&
                          !(family = read_text(call, &OPTION_FAMILY, NULL, error))))
        return NULL;
    g_autoptr(GError) cause = NULL;
    System *system = presentation_derive(presentation, family, &call->budget, notes, &cause);
    if (system)
        return system;
    g_autofree char *words = cause->code == ERROR_INPUT
                                 ? presentation_suggest_family(presentation, family, &call->budget)
                                 : NULL;
    g_autofree char *quoted = words ? g_shell_quote(words) : NULL;
    if (quoted)
        fail(error, ERROR_INPUT, "%s; a Garside family is given by --family %s", cause->message,
             quoted);
    else
        g_propagate_error(error, g_steal_pointer(&cause));
    return NULL;
}

static Status run(Call *call, GError **error) {
    bool table = call_value(call, &OPTION_TABLE), matrix = call_value(call, &OPTION_COXETER),
         presentation = call_value(call, &OPTION_PRESENTATION);
    if (table + matrix + presentation != 1 || (call_value(call, &OPTION_FAMILY) && !presentation)) {
        fail(error, ERROR_INPUT,
             "derive takes exactly one of --table, --coxeter and --presentation, and --family only "
             "with the last");
        return STATUS_FAILED;
    }
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(System) system = (table    ? from_table
                                : matrix ? from_matrix
                                         : from_presentation)(call, notes, error);
    if (system && call_value(call, &OPTION_ERASE_NEUTRAL)) {
        system = neutral_erase(system, call->budget.memory, error);
        g_ptr_array_add(notes, g_strdup("Below, its neutral letter is erased."));
    }
    return system && call_list(call, system, error) && system_file_print(call, system, notes, error)
               ? STATUS_ANSWERED
               : STATUS_FAILED;
}

const Command COMMAND_DERIVE = {
    .name = "derive",
    .arguments = "",
    .summary = "write the rules of a table, a Coxeter matrix or a presentation",
    .options = (const Option *const[]){&OPTION_TABLE, &OPTION_COXETER, &OPTION_PRESENTATION,
                                       &OPTION_FAMILY, &OPTION_FORMAT, &OPTION_ERASE_NEUTRAL, NULL},
    .endings = SYSTEM_FILE_ENDINGS,
    .examples = "qrw derive --presentation \"<a,b | aba=bab>\" -o braid3.qrw\nqrw derive --coxeter "
                "\"[[1,5],[5,1]]\"\necho \"ba -> ab, ab -> ab\" | qrw derive --table -",
    .run = run};
