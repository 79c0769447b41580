#include "tools/library/questions/hasse_diagram.h"
#include "tools/library/questions/monoid_sentences.h"
#include "tools/library/questions/question.h"

static void add_shape(Answer *answer, const LetterOrder *order) {
    const Alphabet *alphabet = answer->system->alphabet;
    g_auto(Word) maximal = {0};
    size_t cover_count = 0, letter_count = alphabet_size(alphabet);
    for (Letter s = 0; s < letter_count; s++) {
        cover_count += letter_order_covers(order, s).length;
        if (!letter_order_covers(order, s).length)
            word_push(&maximal, s);
    }
    const Letter *pair = letter_order_without_join(order);
    answer_set(answer, "lattice", json_boolean(!pair && maximal.length == 1));
    answer_set(answer, "maximal", json_of_word(answer->system, word_span(&maximal)));
    answer_say(answer, "order", "%zu letter%s, %zu cover%s, exact", letter_count,
               plural(letter_count), cover_count, plural(cover_count));
    const char *first = alphabet_name(alphabet, pair             ? pair[0]
                                                : maximal.length ? maximal.letters[0]
                                                                 : 0);
    if (pair)
        answer_say(answer, "lattice", "no: several letters are minimal above both %s and %s", first,
                   alphabet_name(alphabet, pair[1]));
    else if (maximal.length == 1)
        answer_say(answer, "lattice", "yes, with %s at the top", first);
    else
        answer_say(answer, "lattice",
                   "no: any two letters have a meet, but %zu letters are maximal", maximal.length);
}

static void add_covers(Answer *answer, const LetterOrder *order) {
    const Alphabet *alphabet = answer->system->alphabet;
    json_t *pairs = json_array();
    for (Letter s = 0; s < alphabet_size(alphabet); s++) {
        Span covers = letter_order_covers(order, s);
        g_autoptr(GString) names = g_string_new(NULL);
        for (size_t k = 0; k < covers.length; k++) {
            const char *name = alphabet_name(alphabet, covers.letters[k]);
            g_string_append_printf(names, "%s%s", k ? ", " : "", name);
            json_array_append_new(pairs, json_pack("[oo]", json_of_text(alphabet_name(alphabet, s)),
                                                   json_of_text(name)));
        }
        if (covers.length)
            answer_say(answer, json_array_size(pairs) == covers.length ? "covers" : "", "%s < %s",
                       alphabet_name(alphabet, s), names->str);
    }
    answer_set(answer, "covers", pairs);
}

#define PICTURE_ENDINGS "tex tikz " GRAPH_ENDINGS

static bool refuse_pictures(Request *request, ErrorCode code, const char *cause, GError **error) {
    GStrv endings = g_strsplit(PICTURE_ENDINGS, " ", -1);
    answer_keep(request->answer, endings, (GDestroyNotify)g_strfreev);
    for (; *endings; endings++)
        if (!request_refuse(request, *endings, error, code, "%s", cause))
            return false;
    return true;
}

static bool add_diagram(Request *request, const LetterOrder *order, GError **error) {
    Answer *answer = request->answer;
    size_t count = system_letter_count(answer->system);
    if (count > HASSE_MOST_LETTERS)
        return refuse_pictures(request, ERROR_INPUT,
                               answer_text(answer, "a diagram takes up to %d letters, not %zu",
                                           HASSE_MOST_LETTERS, count),
                               error);
    if (request_may_write(request, PICTURE_ENDINGS))
        answer->figures.drawing = answer_keep(
            answer, hasse_diagram(answer->system->alphabet, order), (GDestroyNotify)drawing_free);
    return true;
}

// The order is that of R, with 1 at the bottom, also where R_e was asked for.
static bool ask(Request *request, Answer *answer, GError **error) {
    if (!request_facts(request, error))
        return false;
    {
        g_auto(Deafness) deafness = request_deafen(request);
        answer->system = facts_listed(facts_whole(request->facts), &request->budget, error);
    }
    g_auto(Hypotheses) hypotheses = {0};
    if (!answer->system || !hypotheses_establish(request->facts, NEED_LETTER_QUOTIENTS, "lattice",
                                                 &request->budget, &hypotheses, error))
        return false;
    answer->subject = "the letters under left-divisibility";
    if ((answer->stop = hypotheses.stop)) {
        answer_set(answer, "covers", json_null());
        answer_say(answer, "unknown", "partial: %s", prose_stop(answer->stop));
        return refuse_pictures(request, ERROR_LIMIT, prose_stop(answer->stop), error);
    }
    g_autoptr(LetterOrder) order = letter_order_new(answer->system, &request->budget, error);
    if (!order || !add_diagram(request, order, error))
        return false;
    add_shape(answer, order);
    add_covers(answer, order);
    monoid_set_hypotheses(answer, &hypotheses);
    return true;
}

const Question QUESTION_LATTICE = {
    {"lattice", "SYSTEM", "order the letters by left-divisibility, and draw the Hasse diagram",
     "qrw lattice abelian:3\nqrw lattice braid:4 -o permutohedron.svg\n"
     "qrw lattice artin:~A2 -o family.tex"},
    .endings = "txt json " PICTURE_ENDINGS,
    .ask = ask};
