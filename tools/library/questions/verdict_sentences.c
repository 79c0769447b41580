#include "tools/library/questions/verdict_sentences.h"

enum {
    SHOWN_RULES = 40
};

const char *verdict_summary(Answer *answer, const Verdict *verdict) {
    static const char *const classes[] = {
        [CLASS_3_3] = "class (3,3)", [CLASS_4_3] = "class (4,3)", [CLASS_3_4] = "class (3,4)"};
    const Witness *witness = verdict->witness;
    if (verdict->identity)
        return classes[verdict->identity];
    if (verdict->ordering)
        return "an order that every rule decreases";
    if (!witness)
        return verdict->stop == STOP_INTERRUPT ? "interrupted" : "no proof and no loop found";
    return answer_text(answer, "a %s of %zu step%s", witness_kind_name(witness->kind),
                       witness_length(witness), plural(witness_length(witness)));
}

static const char *weights_text(Answer *answer, const Alphabet *alphabet, const uint32_t *weights) {
    g_autoptr(GString) text = g_string_new(NULL);
    bool has_zeros = false;
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++) {
        if (weights[letter])
            g_string_append_printf(text, "%s%s = %u", text->len ? ", " : "",
                                   alphabet_name(alphabet, letter), weights[letter]);
        has_zeros |= !weights[letter];
    }
    return answer_text(answer, "%s%s", text->str, has_zeros ? ", the rest 0" : "");
}

static void say_ordering(Answer *answer, const char *label, const System *system,
                         const Ordering *ordering) {
    unsigned weightings = ordering->weightings->len;
    for (unsigned i = 0; i < weightings; i++)
        answer_say(answer, label, "%s by weight, with %s", i ? "then" : "words are compared",
                   weights_text(answer, system->alphabet, ordering->weightings->pdata[i]));
    if (ordering->precedence) {
        size_t count = system_letter_count(system);
        g_autofree Letter *rising = g_new0(Letter, count + 1);
        for (Letter letter = 0; letter < count; letter++)
            rising[ordering->precedence[letter]] = letter;
        g_autoptr(GString) chain = g_string_new(NULL);
        alphabet_append_word(system->alphabet, (Span){rising, count}, " < ", chain);
        answer_say(answer, label, "%s by length, then letter by letter from the %s, with %s",
                   weightings ? "then" : "words are compared",
                   ordering->from_right ? "right" : "left", chain->str);
    }
    const Rules *rules = system->rules;
    for (RuleId rule = 0; weightings && rules->count <= SHOWN_RULES && rule < rules->count;
         rule++) {
        g_autofree char *spelled = system_spell_rule(system, rule);
        answer_say(answer, label, "comparison %d decides %s",
                   ordering_decreases(ordering, rules_left(rules, rule), rules_right(rules, rule)) +
                       1,
                   spelled);
    }
}

void verdict_say_proof(Answer *answer, const char *label, const System *system,
                       const Verdict *verdict) {
    if (verdict->padded)
        answer_say(answer, label, "that is the class of the rules once a neutral letter pads them");
    if (verdict->ordering)
        say_ordering(answer, label, system, verdict->ordering);
    if (verdict->witness) {
        answer_say(answer, label, "%s", answer_sequence(answer, system, verdict->witness));
        answer_say(answer, label, "at positions %s",
                   answer_positions(answer, system, verdict->witness));
    }
}
