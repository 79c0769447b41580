#include "systems/coxeter/artin.h"
#include "systems/presentation/presentation.h"
#include "systems/presentation/reader.h"
#include "systems/table.h"
#include "tools/library/questions/question.h"

#include <string.h>

static const Parameter TABLE = {"table", QRW_FILE, "FILE",
                                .help = "a table of F, written as rules"};
static const Parameter COXETER = {"coxeter", QRW_FILE, "MATRIX",
                                  .help = "a Coxeter matrix, or a file that holds one"};
static const Parameter PRESENTATION = {
    "presentation", QRW_FILE, "TEXT",
    .help = "a monoid, as \"<a,b | aba=bab>\", or a file that holds that"};
static const Parameter FAMILY = {"family", QRW_TEXT, "WORDS",
                                 .help = "the Garside family of a presentation, between commas"};

static bool is_number(const char *text) {
    char *end = NULL;
    g_ascii_strtod(text, &end);
    return !*end;
}

// The text itself, unless it is a file's name. Text without any of `marks` can only be that.
static Source *read_text(const Request *request, const Parameter *parameter, const char *marks,
                         GError **error) {
    const char *value = request_text(request, parameter);
    bool is_path = value[0] != '@' && (g_file_test(value, G_FILE_TEST_EXISTS) ||
                                       (marks && !strpbrk(value, marks) && !is_number(value)));
    g_auto(Deafness) deafness = request_deafen(request);
    return is_path ? source_read(value, error)
                   : source_from_argument(parameter->name, value, error);
}

static System *from_table(const Request *request, GPtrArray *notes, GError **error) {
    g_autoptr(Source) table = read_text(request, &TABLE, ">→", error);
    return table ? table_derive(table, &request->budget, notes, error) : NULL;
}

static System *from_matrix(const Request *request, GPtrArray *notes, GError **error) {
    g_autoptr(Source) matrix = read_text(request, &COXETER, "[,;&{ \t\n", error);
    g_ptr_array_add(notes, g_strdup("The greedy normalisation of an Artin-Tits monoid on its "
                                    "smallest Garside family: exact."));
    return matrix ? artin_from_matrix_text(matrix, &request->budget, error) : NULL;
}

static System *from_presentation(const Request *request, GPtrArray *notes, GError **error) {
    g_autoptr(Source) presentation = read_text(request, &PRESENTATION, "<|=,⟨\\", error);
    g_autoptr(Source) family = NULL;
    if (!presentation ||
        (request_has(request, &FAMILY) && !(family = read_text(request, &FAMILY, NULL, error))))
        return NULL;
    g_autoptr(GError) cause = NULL;
    System *system = presentation_derive(presentation, family, &request->budget, notes, &cause);
    if (system)
        return system;
    g_autofree char *words =
        cause->code == ERROR_INPUT
            ? presentation_suggest_family(presentation, family, &request->budget)
            : NULL;
    g_autofree char *quoted = words ? g_shell_quote(words) : NULL;
    g_autoptr(System) readable = presentation_read_system(presentation, NULL);
    const char *advice =
        quoted ? "; a Garside family is given by `family` "
        : readable && !family
            ? "; complete with `quadratic` needs no Garside family, and takes the same text"
            : "";
    fail(error, (ErrorCode)cause->code, "%s%s%s", cause->message, advice, quoted ? quoted : "");
    return NULL;
}

static bool ask(Request *request, Answer *answer, GError **error) {
    bool table = request_has(request, &TABLE), matrix = request_has(request, &COXETER),
         presentation = request_has(request, &PRESENTATION);
    if (table + matrix + presentation != 1 || (request_has(request, &FAMILY) && !presentation))
        return fail(error, ERROR_INPUT,
                    "derive takes exactly one of `table`, `coxeter` and `presentation`, and "
                    "`family` only with the last");
    GPtrArray *notes = answer_keep(answer, g_ptr_array_new_with_free_func(g_free),
                                   (GDestroyNotify)g_ptr_array_unref);
    System *system = (table    ? from_table
                      : matrix ? from_matrix
                               : from_presentation)(request, notes, error);
    if (!answer_keep(answer, system, (GDestroyNotify)system_free))
        return false;
    request->facts = answer_keep(answer, facts_new(system), (GDestroyNotify)facts_free);
    if (request_has(request, &OPTION_ERASE_NEUTRAL))
        g_ptr_array_add(notes, g_strdup("Below, its neutral letter is erased."));
    return request_listed(request, error) &&
           request_answer_rules(request, answer->system, notes, error);
}

const Question QUESTION_DERIVE = {
    {"derive", "", "write the rules of a table, a Coxeter matrix or a presentation",
     "qrw derive --presentation \"<a,b | aba=bab>\" -o braid3.qrw\n"
     "qrw derive --coxeter \"[[1,5],[5,1]]\"\n"
     "echo \"ba -> ab, ab -> ab\" | qrw derive --table -"},
    PARAMETERS(&TABLE, &COXETER, &PRESENTATION, &FAMILY, &OPTION_FORMAT, &OPTION_ERASE_NEUTRAL),
    .endings = "txt json tex",
    .writes_rules = true,
    .ask = ask};
