#include "engine/base/limits.h"
#include "engine/completion/completion.h"
#include "tools/library/questions/question.h"

#include <string.h>

enum {
    DEFAULT_RULES = 500000,
    DEFAULT_GROWTH = 300, // of a side, past twice the longest side of a relation
    DEFAULT_WORK = 2000000000
};

static const Parameter ORDER = {"order", QRW_NAME, "NAME", "the order that every rule decreases",
                                .choice = word_order_name};
static const Parameter MAX_RULES = {"max-rules", QRW_NUMBER,
                                    "N",         "stop when there are more than N rules",
                                    .least = 1,  .most = LIMIT_RULES};
static const Parameter MAX_LENGTH = {
    "max-length", QRW_NUMBER,
    "N",          "deduce no rule with a side of more than N letters",
    .least = 1,   .most = LIMIT_WORD_LETTERS};

static bool read_order(const Request *request, const System *system, WordOrder *order,
                       GError **error) {
    const char *asked = request_text(request, &ORDER), *name = asked ? asked : system->order_hint;
    for (size_t i = 0; name && word_order_name(i); i++) {
        *order = (WordOrder)i;
        if (!strcmp(name, word_order_name(i)))
            return true;
    }
    if (name && !asked)
        return fail(
            error, ERROR_INPUT,
            "%s asks for the ordering %s, which qrw lacks; give `order` shortlex or recursive",
            system->name, name);
    return !name || fail(error, ERROR_INPUT, "`order` is shortlex or recursive, not '%s'", name);
}

// Completion need not end, so it has limits of its own until the user sets one.
static CompletionOptions read_limits(const Request *request, const System *system) {
    CompletionOptions options = {.max_rules = request_number(request, &MAX_RULES, 0),
                                 .max_length = request_number(request, &MAX_LENGTH, 0)};
    if (options.max_rules || options.max_length || request_has(request, &OPTION_TIME))
        return options;
    size_t longest = MAX(system->shape.longest_left, system->shape.longest_right);
    return (CompletionOptions){.max_rules = DEFAULT_RULES + system->rules->count,
                               .max_length = DEFAULT_GROWTH + 2 * longest,
                               .max_work = DEFAULT_WORK};
}

static GPtrArray *describe(const System *given, const Completion *completion) {
    GPtrArray *notes = g_ptr_array_new_with_free_func(g_free);
    const char *order = word_order_name(completion->order);
    size_t count = completion->system->rules->count;
    if (completion->stop) {
        g_ptr_array_add(notes, g_strdup_printf("INCOMPLETE: completion for the %s order stopped "
                                               "because %s.",
                                               order, prose_stop(completion->stop)));
        g_ptr_array_add(notes, g_strdup("These rules present the same monoid, but are not known to "
                                        "be confluent. Its size is unknown."));
    } else {
        g_ptr_array_add(notes, g_strdup_printf("The reduced complete system for the %s order, with "
                                               "%zu rule%s: proved.",
                                               order, count, plural(count)));
        g_ptr_array_add(notes,
                        g_strdup_printf("The size of the monoid is %s: exact.", completion->size));
    }
    if (given->neutral != NO_LETTER)
        g_ptr_array_add(notes, g_strdup_printf("The neutral letter %s is read as the empty word.",
                                               alphabet_name(given->alphabet, given->neutral)));
    return notes;
}

static void completion_free(void *completion) {
    completion_clear(completion);
    g_free(completion);
}

static bool ask(Request *request, Answer *answer, GError **error) {
    const System *given = request_listed(request, error);
    if (!given)
        return false;
    CompletionOptions options = read_limits(request, given);
    if (!read_order(request, given, &options.order, error))
        return false;
    Completion *completion = answer_keep(answer, g_new(Completion, 1), completion_free);
    *completion = completion_find(given, options, &request->budget);
    completion->system->order_hint = word_order_name(completion->order);
    GPtrArray *notes =
        answer_keep(answer, describe(given, completion), (GDestroyNotify)g_ptr_array_unref);
    if (!request_answer_rules(request, completion->system, notes, error))
        return false;
    request_is_about(request, request->facts);
    answer_set(answer, "order", json_string(word_order_name(completion->order)));
    answer_set(answer, "complete", json_boolean(!completion->stop));
    answer_set(answer, "size", json_of_text(completion->size));
    answer->stop = completion->stop;
    return true;
}

const Question QUESTION_COMPLETE = {
    {"complete", "SYSTEM", "find a complete system for the same monoid, and its size",
     "qrw complete \"aaa -> a, bb -> b, abab -> a\"\n"
     "qrw complete \"ab -> ba, aa -> bbb\" --order recursive -o complete.qrw"},
    PARAMETERS(&ORDER, &MAX_RULES, &MAX_LENGTH, &OPTION_FORMAT),
    .endings = "txt json",
    .writes_rules = true,
    .ask = ask};
