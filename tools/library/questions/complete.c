#include "engine/base/limits.h"
#include "engine/completion/quadratic.h"
#include "systems/presentation/presentation.h"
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

static const Parameter QUADRATIC = {
    "quadratic", QRW_SWITCH, .help = "find a quadratic normalisation, on more letters if need be"};

// Unless one is asked for, it is that which the file of `system` names. `system` may be NULL.
static bool read_order(const Request *request, const System *system, WordOrder *order,
                       GError **error) {
    const char *asked = request_text(request, &ORDER),
               *name = asked || !system ? asked : system->order_hint;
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

#define NOTE(notes, ...) g_ptr_array_add(notes, g_strdup_printf(__VA_ARGS__))

static void describe_completion(const Completion *completion, GPtrArray *notes) {
    const char *order = word_order_name(completion->order);
    size_t count = completion->system->rules->count;
    if (completion->stop) {
        NOTE(notes, "INCOMPLETE: completion for the %s order stopped because %s.", order,
             completion->stop == STOP_STEPS ? "the limit on rules or on work was reached"
                                            : prose_stop(completion->stop));
        NOTE(notes, "These rules present the same monoid, but are not known to be confluent. Its "
                    "size is unknown.");
    } else {
        NOTE(notes, "The reduced complete system for the %s order, with %zu rule%s: proved.", order,
             count, plural(count));
    }
}

static void describe_quadratic(const System *given, const Quadratic *found, GPtrArray *notes) {
    size_t count = found->words->len;
    NOTE(notes,
         "A terminating quadratic normalisation of the same monoid, on %zu letter%s: proved.",
         count, plural(count));
    for (Letter letter = 0; letter < count; letter++) {
        Span word = words_at(found->words, letter);
        g_autoptr(GString) joined = g_string_new(NULL);
        alphabet_append_word(given->alphabet, word, "", joined);
        const char *name = alphabet_name(found->system->alphabet, letter);
        g_autofree char *spelled = alphabet_spell(given->alphabet, word);
        if (word.length && strcmp(name, joined->str) != 0)
            NOTE(notes, "The letter %s stands for %s.", name, spelled);
    }
    NOTE(notes, "Each letter stands for the product of the generators in its name.");
}

static void quadratic_free(void *found) {
    quadratic_clear(found);
    g_free(found);
}

// The plain completion is one whose search for a quadratic system was not made.
static Quadratic find(const Request *request, const System *given, CompletionOptions options) {
    if (!request_has(request, &QUADRATIC))
        return (Quadratic){.completion = completion_find(given, options, &request->budget)};
    Budget share = budget_share_time(&request->budget, 0.25);
    g_autoptr(GArray) family = presentation_find_family(given, &share);
    return quadratic_find(given, family, options, &request->budget);
}

static json_t *describe_words(const System *given, const Quadratic *found) {
    json_t *words = json_object();
    for (Letter letter = 0; letter < found->words->len; letter++)
        json_set(words, alphabet_name(found->system->alphabet, letter),
                 json_of_word(given, words_at(found->words, letter)));
    return words;
}

static bool ask(Request *request, Answer *answer, GError **error) {
    const System *given = request_listed(request, error);
    if (!given)
        return false;
    bool wants_quadratic = request_has(request, &QUADRATIC);
    CompletionOptions options = read_limits(request, given);
    options.wants_derivation = request_may_write(request, "json");
    if (!read_order(request, wants_quadratic ? NULL : given, &options.order, error))
        return false;
    Quadratic *found = answer_keep(answer, g_new(Quadratic, 1), quadratic_free);
    *found = find(request, given, options);
    const Completion *completion = &found->completion;
    GPtrArray *notes = answer_keep(answer, g_ptr_array_new_with_free_func(g_free),
                                   (GDestroyNotify)g_ptr_array_unref);
    if (wants_quadratic && !found->system)
        NOTE(notes, "NOT QUADRATIC: no quadratic normalisation on at most %d letters was found.",
             QUADRATIC_MOST_LETTERS);
    if (found->system)
        describe_quadratic(given, found, notes);
    else
        describe_completion(completion, notes);
    if (completion->size)
        NOTE(notes, "The size of the monoid is %s: exact.", completion->size);
    if (options.order != completion->order)
        NOTE(notes, "The shortlex order was used, since no rule may lengthen a word.");
    if (given->neutral != NO_LETTER)
        NOTE(notes, "The neutral letter %s is read as the empty word.",
             alphabet_name(given->alphabet, given->neutral));
    completion->system->order_hint = word_order_name(completion->order);
    if (!request_answer_rules(request, found->system ? found->system : completion->system, notes,
                              error))
        return false;
    answer_set(answer, "question", json_string(request->question->about.name));
    request_is_about(request, request->facts);
    answer_set(answer, "order", json_string(word_order_name(completion->order)));
    answer_set(answer, "complete", json_boolean(!completion->stop));
    answer_set(answer, "size", json_of_text(completion->size));
    if (wants_quadratic)
        answer_set(answer, "quadratic", json_boolean(found->system));
    if (found->system)
        answer_set(answer, "words", describe_words(given, found));
    if (completion->derivation)
        answer_set(answer, "certificate",
                   completion_certificate(completion, found->relations ? found->relations : given,
                                          found->added_count));
    answer->stop = wants_quadratic ? found->stop : completion->stop;
    return true;
}

const Question QUESTION_COMPLETE = {
    {"complete", "SYSTEM", "find a complete system for the same monoid, and its size",
     "qrw complete \"aaa -> a, bb -> b, abab -> a\"\n"
     "qrw complete \"ab -> ba, aa -> bbb\" --order recursive -o complete.qrw\n"
     "qrw complete \"<a,b | aba=bab>\" --quadratic"},
    PARAMETERS(&ORDER, &QUADRATIC, &MAX_RULES, &MAX_LENGTH, &OPTION_FORMAT),
    .endings = "txt json",
    .writes_rules = true,
    .ask = ask};
