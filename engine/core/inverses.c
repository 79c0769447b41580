#include "engine/core/inverses.h"

Letter inverses_cancelled_by(const Rules *rules, RuleId id) {
    Span left = rules_left(rules, id);
    return left.length == 2 && !rules_right(rules, id).length ? left.letters[1] : NO_LETTER;
}

Letter *inverses_find(const System *system) {
    const Rules *rules = system->rules;
    size_t count = system_letter_count(system);
    Letter *inverses = g_new(Letter, count + 1);
    for (Letter s = 0; s < count; s++)
        inverses[s] = NO_LETTER;
    for (RuleId id = 0; id < rules->count; id++)
        if (inverses_cancelled_by(rules, id) != NO_LETTER)
            inverses[rules_left(rules, id).letters[0]] = inverses_cancelled_by(rules, id);
    for (Letter s = 0; s < count; s++)
        if (inverses[s] != NO_LETTER && inverses[inverses[s]] != s)
            inverses[s] = NO_LETTER;
    return inverses;
}

void inverses_replace(const System *system, Word *word) {
    g_autofree Letter *inverses = NULL;
    for (size_t i = 0; i < word->length; i++) {
        if (!(word->letters[i] & INVERSE_LETTER))
            continue;
        if (!inverses)
            inverses = inverses_find(system);
        if (inverses[word->letters[i] ^ INVERSE_LETTER] == NO_LETTER)
            return;
    }
    for (size_t i = 0; inverses && i < word->length; i++)
        if (word->letters[i] & INVERSE_LETTER)
            word->letters[i] = inverses[word->letters[i] ^ INVERSE_LETTER];
}
