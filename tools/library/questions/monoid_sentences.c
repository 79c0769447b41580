#include "tools/library/questions/monoid_sentences.h"

#include <inttypes.h>
#include <string.h>

const char *monoid_spell_form(Answer *answer, const System *whole, Span form) {
    GString *word = g_string_new(NULL);
    alphabet_append_word(whole->alphabet, form, " | ", word);
    return answer_keep(answer, g_string_free(word, FALSE), g_free);
}

// The first line is the notation of the literature. It reads back as a WORD, so it names Delta by
// its letter where Δ is a name already.
void monoid_say_delta_form(Answer *answer, const System *whole, const Factored *form) {
    const char *delta = alphabet_name(whole->alphabet, form->delta);
    const char *rest =
        form->rest.length ? monoid_spell_form(answer, whole, word_span(&form->rest)) : "";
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

void monoid_set_hypotheses(Answer *answer, const Hypotheses *hypotheses) {
    if (hypotheses->stop)
        return;
    answer_set_certificate(answer, hypotheses->normalisation);
    if (!hypotheses->cancellation)
        return;
    answer_set(answer, "garside", json_string("yes"));
    answer_set(answer, "left_cancellative", json_true());
    answer_set(answer, "certificates",
               json_pack("{sO}", "left_cancellative", hypotheses->cancellation));
}
