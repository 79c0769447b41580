#include "engine/monoid/fraction.h"
#include "engine/monoid/normal_form.h"
#include "tools/library/questions/monoid_sentences.h"
#include "tools/library/questions/question.h"

static const Parameter SYMMETRIC = {
    .name = "symmetric", .help = "write it as the fraction f^-1 g with no common left-divisor"};

static void add_tableau(Answer *answer, const Alphabet *alphabet, Span word) {
    const PairFunction *function = alphabet_function(alphabet);
    if (!function || !function->ops->tableau)
        return;
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, (unsigned)function->element_size);
    for (size_t i = 0; i < word.length; i++)
        g_array_append_vals(elements, alphabet_element(alphabet, word.letters[i]), 1);
    g_autoptr(GPtrArray) tableau = function->ops->tableau(function, elements->data, elements->len);
    int width = 0;
    for (unsigned i = 0; i < tableau->len; i++) {
        const GArray *row = tableau->pdata[i];
        width = MAX(width, snprintf(NULL, 0, "%u", g_array_index(row, unsigned, row->len - 1)));
    }
    json_t *rows = json_array();
    for (unsigned i = 0; i < tableau->len; i++) {
        const GArray *entries = tableau->pdata[i];
        json_t *row = json_array();
        g_autoptr(GString) line = g_string_new(NULL);
        for (unsigned k = 0; k < entries->len; k++) {
            unsigned entry = g_array_index(entries, unsigned, k);
            json_array_append_new(row, json_integer(entry));
            g_string_append_printf(line, "%s%*u", k ? " " : "", width, entry);
        }
        json_array_append_new(rows, row);
        answer_say(answer, i ? "" : "tableau", "%s", line->str);
    }
    answer_set(answer, "tableau", rows);
}

static void add_form(Answer *answer, const System *whole, NormalForm *found, bool in_group) {
    bool known = found->count == FORMS_ONE;
    if (known && !in_group)
        factored_spell_out(&found->form);
    Span form = word_span(&found->form.rest);
    answer_set(answer, "normal_form", json_if(known, json_of_word(whole, form)));
    answer_set(answer, "unique_by", json_of_text(known ? found->reason : NULL));
    if (!known) {
        answer_say(answer, "unknown", "partial: %s", prose_stop(found->stop));
        if (found->has_candidate) {
            answer_set(answer, "candidate", json_of_word(whole, form));
            answer_say(answer, "", "the word reaches %s, but the system is not proved confluent",
                       monoid_spell_form(answer, whole, form));
        }
        return;
    }
    if (in_group)
        monoid_say_delta_form(answer, whole, &found->form);
    else
        answer_say(answer, NULL, "%s", monoid_spell_form(answer, whole, form));
    answer_say(answer, "unique", "proved: %s", found->reason);
    if (!in_group)
        add_tableau(answer, whole->alphabet, form);
}

// The first line reads back as a WORD.
static void say_fraction(Answer *answer, const System *whole, Span denominator, Span numerator) {
    const char *f = monoid_spell_form(answer, whole, denominator),
               *g = monoid_spell_form(answer, whole, numerator);
    if (denominator.length)
        answer_say(answer, NULL, "( %s )^-1%s%s", f, numerator.length ? " · " : "",
                   numerator.length ? g : "");
    else
        answer_say(answer, NULL, "%s", g);
    answer_say(answer, "denominator", "%s", f);
    answer_say(answer, "numerator", "%s", g);
    answer_say(answer, "exact",
               "the only such fraction whose two parts have no common left-divisor");
}

static bool ask_symmetric(Request *request, Span word, Answer *answer, GError **error) {
    g_auto(Hypotheses) hypotheses = {0};
    if (!hypotheses_establish(request->facts, NEED_DELTA, "`symmetric`", &request->budget,
                              &hypotheses, error))
        return false;
    g_auto(Word) translated = {0};
    g_auto(Word) denominator = {0};
    g_auto(Word) numerator = {0};
    const System *whole = NULL;
    answer->stop = hypotheses.stop;
    if (!answer->stop) {
        Normaliser normaliser = normaliser_new(request->facts, word.length, &request->budget);
        whole = normaliser.sweeps.system;
        normaliser_translate(&normaliser, word, &translated);
        if (!fraction_split(&normaliser.sweeps, word_span(&translated), &denominator, &numerator,
                            &answer->stop, error))
            return false;
    }
    answer_set(answer, "denominator",
               answer->stop ? json_null() : json_of_word(whole, word_span(&denominator)));
    answer_set(answer, "numerator",
               answer->stop ? json_null() : json_of_word(whole, word_span(&numerator)));
    if (answer->stop)
        answer_say(answer, "unknown", "partial: %s", prose_stop(answer->stop));
    else
        say_fraction(answer, whole, word_span(&denominator), word_span(&numerator));
    monoid_set_hypotheses(answer, &hypotheses);
    return true;
}

static bool ask(Request *request, Answer *answer, GError **error) {
    g_auto(Word) word = {0};
    if (!request_word(request, 0, true, &word, error))
        return false;
    if (request_has(request, &SYMMETRIC))
        return ask_symmetric(request, word_span(&word), answer, error);
    Normaliser normaliser = normaliser_new(request->facts, word.length, &request->budget);
    const System *whole = normaliser.sweeps.system;
    g_auto(NormalForm) found = {0};
    if (!normal_form_find(&normaliser, word_span(&word), &found, error))
        return false;
    if (found.count == FORMS_NONE)
        return fail(error, ERROR_INPUT,
                    "%s: the word has no normal form: every sequence from it cycles", whole->name);
    if (found.count == FORMS_SEVERAL)
        return fail(error, ERROR_INPUT,
                    "%s is not confluent: the word has several normal forms, among them %s and "
                    "%s; 'qrw explore' lists them",
                    whole->name, answer_word(answer, whole, word_span(&found.form.rest)),
                    answer_word(answer, whole, word_span(&found.other)));
    add_form(answer, whole, &found, span_has_inverses(word_span(&word)));
    json_auto_t *certificate = normaliser_certificate(&normaliser);
    answer_set_certificate(answer, certificate);
    answer->stop = found.stop;
    return true;
}

const Question QUESTION_NORMALIZE = {
    {"normalize", "SYSTEM WORD", "print the normal form of a word",
     "qrw normalize braid:4 \"s2 s3 s2 s2 s1 s2 s3 s3\"\n"
     "qrw normalize braid:30 \"s1 s2^-1 s29\"\nqrw normalize braid:3 \"s1 s2^-1\" --symmetric\n"
     "qrw normalize plactic:5 \"c3 c1 c4 c1 c5\""},
    PARAMETERS(&SYMMETRIC, &OPTION_KERNEL),
    .endings = "txt json",
    .ask = ask};
