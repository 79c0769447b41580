#include "tools/library/questions/question.h"

#include "engine/base/registry.h"
#include "engine/base/suggest.h"
#include "engine/core/inverses.h"
#include "systems/load.h"
#include "systems/text/word_reader.h"

#include <string.h>

#define EACH_QUESTION(ROW)                                                                         \
    ROW(QUESTION_SYSTEMS)                                                                          \
    ROW(QUESTION_SHOW)                                                                             \
    ROW(QUESTION_DERIVE)                                                                           \
    ROW(QUESTION_COMPLETE)                                                                         \
    ROW(QUESTION_CHECK)                                                                            \
    ROW(QUESTION_RUN)                                                                              \
    ROW(QUESTION_NORMALIZE)                                                                        \
    ROW(QUESTION_EQUAL)                                                                            \
    ROW(QUESTION_DIVIDES)                                                                          \
    ROW(QUESTION_GCD)                                                                              \
    ROW(QUESTION_LCM)                                                                              \
    ROW(QUESTION_LATTICE)                                                                          \
    ROW(QUESTION_EXPLORE)                                                                          \
    ROW(QUESTION_CYCLES)                                                                           \
    ROW(QUESTION_WORST)                                                                            \
    ROW(QUESTION_GROWTH)                                                                           \
    ROW(QUESTION_COMPARE)                                                                          \
    ROW(QUESTION_TERMINATION)                                                                      \
    ROW(QUESTION_HUNT)                                                                             \
    ROW(QUESTION_VERIFY)

REGISTRY(Question, QUESTIONS, EACH_QUESTION)

const Question *question_find(const char *name, GError **error) {
    Suggestion suggestion = {.typed = name};
    for (const Question *const *question = QUESTIONS; *question; question++) {
        if (!strcmp((*question)->about.name, name))
            return *question;
        suggestion_offer(&suggestion, (*question)->about.name);
    }
    g_autofree char *hint = suggestion_hint(&suggestion);
    fail(error, ERROR_INPUT, "unknown command '%s'%s", name, hint);
    return NULL;
}

bool question_takes_system(const Question *question) {
    return g_str_has_prefix(question->about.arguments, "SYSTEM");
}

const Parameter *question_parameter(const Question *question, size_t index) {
    static const Parameter *const common[] = {&OPTION_ERASE_NEUTRAL, &OPTION_JSON,  &OPTION_CSV,
                                              &OPTION_OUTPUT,        &OPTION_SEED,  &OPTION_THREADS,
                                              &OPTION_TIME,          &OPTION_MEMORY};
    for (const Parameter *const *own = question->parameters; own && *own; own++)
        if (!index--)
            return *own;
    for (size_t i = 0; i < G_N_ELEMENTS(common); i++) {
        bool is_idle = (common[i] == &OPTION_ERASE_NEUTRAL && !question_takes_system(question)) ||
                       (common[i] == &OPTION_CSV && !list_holds(question->endings, "csv"));
        if (!is_idle && !index--)
            return common[i];
    }
    return NULL;
}

char *question_endings(const Question *question) {
    GString *endings = g_string_new(question->endings);
    for (const Format *const *format = FORMATS; question->writes_rules && *format; format++)
        for (const char *const *ending = (*format)->endings; *ending; ending++)
            g_string_append_printf(endings, " %s", *ending);
    return g_string_free(endings, FALSE);
}

static bool is_option(const char *name) {
    for (const Question *const *question = QUESTIONS; *question; question++)
        for (size_t i = 0; question_parameter(*question, i); i++)
            if (!strcmp(question_parameter(*question, i)->name, name))
                return true;
    return false;
}

char *question_spell_options(const char *message) {
    return prose_spell_options(message, is_option);
}

bool request_has(const Request *request, const Parameter *parameter) {
    return options_have(request->options, parameter) ||
           (request->format && !g_strcmp0(parameter->implied_by, request->format));
}

const GArray *request_lengths(Request *request, const Parameter *parameter, GError **error) {
    GArray *lengths = options_lengths(request->options, parameter);
    if (!lengths)
        fail(error, ERROR_INPUT, "%s needs the lengths of the words: `p` 6, `p` 2..8 or `p` 4,8,16",
             request->question->about.name);
    return answer_keep(request->answer, lengths, (GDestroyNotify)g_array_unref);
}

size_t request_longest(const Request *request, const Parameter *parameter, size_t otherwise) {
    g_autoptr(GArray) lengths = options_lengths(request->options, parameter);
    return lengths ? g_array_index(lengths, size_t, lengths->len - 1) : otherwise;
}

bool request_max_length(const Request *request, const Parameter *parameter, size_t start_length,
                        size_t *max_length, GError **error) {
    *max_length = request_number(request, parameter, *max_length);
    return !request_has(request, parameter) || *max_length >= start_length ||
           fail(error, ERROR_INPUT, "`%s`: the start word has %zu letters already", parameter->name,
                start_length);
}

bool request_may_write(const Request *request, const char *formats) {
    return !request->format || list_holds(formats, request->format);
}

bool request_refuse(Request *request, const char *format, GError **error, ErrorCode code,
                    const char *cause, ...) {
    va_list arguments;
    va_start(arguments, cause);
    g_autofree char *message = g_strdup_vprintf(cause, arguments);
    va_end(arguments);
    if (!g_strcmp0(request->format, format))
        return fail(error, code, "%s", message);
    GError *refusal = NULL;
    fail(&refusal, code, "%s", message);
    g_hash_table_insert(request->refusals, (char *)format, refusal);
    return true;
}

Deafness deafness_begin(Control *control) {
    if (control)
        control->deaf++;
    return control;
}

Deafness request_deafen(const Request *request) {
    if (request->control)
        request->control->deadline = request->budget.deadline;
    return deafness_begin(request->control);
}

void deafness_end(Deafness deafness) {
    deafness->deaf--;
}

void request_is_about(Request *request, Facts *facts) {
    const System *system = request->answer->system = facts_system(facts);
    request->facts = facts;
    answer_set(request->answer, "system", json_of_text(system->name));
    answer_set(request->answer, "erase_neutral", json_boolean(system->unerased));
}

Facts *request_load(Request *request, GError **error) {
    g_auto(Deafness) deafness = request_deafen(request);
    Facts *facts = request->facts;
    if (!facts) {
        System *system = system_load(request->system_name, &request->budget, error);
        if (!answer_keep(request->answer, system, (GDestroyNotify)system_free))
            return NULL;
        facts = answer_keep(request->answer, facts_new(system), (GDestroyNotify)facts_free);
    }
    return request_has(request, &OPTION_ERASE_NEUTRAL)
               ? facts_erased(facts, &request->budget, error)
               : facts;
}

Facts *request_facts(Request *request, GError **error) {
    if (request->answer->system)
        return request->facts;
    Facts *facts = request_load(request, error);
    if (facts)
        request_is_about(request, facts);
    return facts;
}

const System *request_listed(Request *request, GError **error) {
    g_auto(Deafness) deafness = request_deafen(request);
    Facts *facts = request_facts(request, error);
    return request->answer->system = facts ? facts_listed(facts, &request->budget, error) : NULL;
}

Stop request_class(Request *request) {
    Budget share = budget_share_time(&request->budget, 0.5);
    Stop stop = STOP_NONE;
    request->answer->identity = facts_class(request->facts, &share, &stop);
    return stop;
}

bool request_word(Request *request, size_t index, bool as_element, Word *word, GError **error) {
    g_auto(Deafness) deafness = request_deafen(request);
    Facts *facts = request_facts(request, error);
    if (!facts || !word_read_argument(facts_system(facts), request->arguments[index], as_element,
                                      word, request->answer->warnings, error))
        return false;
    if (as_element)
        inverses_replace(facts_system(facts), word);
    else
        request->answer->system = facts_system_for(facts, word->length, &request->budget);
    return true;
}

static const char *format_choice(size_t index) {
    return FORMATS[index] ? FORMATS[index]->name : NULL;
}

const Parameter OPTION_FORMAT = {
    "format", QRW_NAME, "NAME", "the format of the rules", "qrw", .choice = format_choice};

// The notes, after one on how a presentation was read.
static const GPtrArray *with_reading(Request *request, const GPtrArray *notes) {
    const char *read_as = request->facts ? facts_system(request->facts)->read_as : NULL;
    if (!read_as)
        return notes;
    GPtrArray *all = answer_keep(request->answer, g_ptr_array_new_with_free_func(g_free),
                                 (GDestroyNotify)g_ptr_array_unref);
    g_ptr_array_add(all, g_strdup_printf("Read as %s.", read_as));
    for (unsigned i = 0; notes && i < notes->len; i++)
        g_ptr_array_add(all, g_strdup(notes->pdata[i]));
    return all;
}

bool request_answer_rules(Request *request, const System *system, const GPtrArray *notes,
                          GError **error) {
    const char *asked = request_text(request, &OPTION_FORMAT);
    const Format *format = format_find(asked, error);
    if (!format)
        return false;
    const Format *by_ending = request->format ? format_of_ending(request->format) : NULL;
    if (request_has(request, &OPTION_FORMAT) && !request_may_write(request, "txt") &&
        by_ending != format)
        return fail(error, ERROR_INPUT, "`format` %s disagrees with %s", asked,
                    request_may_write(request, "json") ? "asking for JSON"
                                                       : "the ending of the file");
    Answer *answer = request->answer;
    // A file of rules is the system alone, wherever it came from.
    g_array_set_size(answer->parts, 0);
    answer->figures.file =
        (RuleFile){system, with_reading(request, notes), format, request->budget.memory};
    answer_set_all(answer, json_of_system(system));
    if (notes)
        answer_set(answer, "notes", json_of_texts(notes));
    return true;
}
