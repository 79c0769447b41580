#include "engine/monoid/normal_form.h"
#include "tools/library/questions/question.h"

#include <inttypes.h>
#include <string.h>

static void spell_out_delta(Factored *form) {
    g_auto(Word) deltas = {0};
    for (; form->power > 0; form->power--)
        word_push(&deltas, form->delta);
    word_splice(&form->rest, 0, 0, word_span(&deltas));
}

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

// The first line is the notation of the literature. It reads back as a WORD, so it names Delta by
// its letter where Δ is a name already.
static void add_fraction(Answer *answer, const System *whole, const Factored *form,
                         const char *rest) {
    const char *delta = alphabet_name(whole->alphabet, form->delta);
    rest = form->rest.length ? rest : "";
    bool is_taken = alphabet_find(answer->system->alphabet, "Δ", strlen("Δ")) != NO_LETTER;
    answer_say(answer, NULL, "%s^%" PRId64 "%s%s",
               is_taken ? answer_text(answer, "( %s )", delta) : "Δ", form->power,
               *rest ? " · " : "", rest);
    answer_say(answer, "where", "Δ = %s", delta);
    answer_say(answer, "as a word", "(%s)^%" PRId64 "%s%s", delta, form->power, *rest ? " | " : "",
               rest);
    answer_set(answer, "delta_power", json_integer(form->power));
    answer_set(answer, "delta", json_of_text(delta));
}

static void add_form(Answer *answer, const System *whole, NormalForm *found, bool in_group) {
    bool known = found->count == FORMS_ONE;
    if (known && !in_group)
        spell_out_delta(&found->form);
    Span form = word_span(&found->form.rest);
    g_autoptr(GString) word = g_string_new(NULL);
    alphabet_append_word(whole->alphabet, form, " | ", word);
    answer_set(answer, "normal_form", json_if(known, json_of_word(whole, form)));
    answer_set(answer, "unique_by", json_of_text(known ? found->reason : NULL));
    if (!known) {
        answer_say(answer, "unknown", "partial: %s", prose_stop(found->stop));
        if (found->has_candidate) {
            answer_set(answer, "candidate", json_of_word(whole, form));
            answer_say(answer, "", "the word reaches %s, but the system is not proved confluent",
                       word->str);
        }
        return;
    }
    if (in_group)
        add_fraction(answer, whole, &found->form, word->str);
    else
        answer_say(answer, NULL, "%s", word->str);
    answer_say(answer, "unique", "proved: %s", found->reason);
    if (!in_group)
        add_tableau(answer, whole->alphabet, form);
}

static bool ask(Request *request, Answer *answer, GError **error) {
    g_auto(Word) word = {0};
    if (!request_word(request, 0, true, &word, error))
        return false;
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
     "qrw normalize braid:30 \"s1 s2^-1 s29\"\nqrw normalize plactic:5 \"c3 c1 c4 c1 c5\""},
    PARAMETERS(&OPTION_KERNEL),
    .endings = "txt json",
    .ask = ask};
