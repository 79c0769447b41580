#include "engine/core/neutral.h"

// Sets `offender` if it is a rule, and not the lack of one, that denies it.
static bool is_neutral_for(const System *system, Letter e, Letter s, RuleId *matches,
                           RuleId *offender) {
    Span se = {(Letter[]){s, e}, 2}, es = {(Letter[]){e, s}, 2};
    if (system_rules_at(system, se, matches)) {
        *offender = matches[0];
        return false;
    }
    size_t count = system_rules_at(system, es, matches);
    for (size_t i = 0; i < count; i++) {
        if (!span_equal(rules_left(system->rules, matches[i]), es) ||
            !span_equal(rules_right(system->rules, matches[i]), se)) {
            *offender = matches[i];
            return false;
        }
    }
    return count || s == e;
}

RuleId neutral_offending_rule(const System *system, Letter e, Letter s) {
    g_autofree RuleId *matches = system_match_buffer(system);
    RuleId offender = NO_RULE;
    is_neutral_for(system, e, s, matches, &offender);
    return offender;
}

Letter neutral_counterexample(const System *system, Letter e) {
    g_autofree RuleId *matches = system_match_buffer(system);
    for (Letter s = 0; s < system_letter_count(system); s++)
        if (!is_neutral_for(system, e, s, matches, &(RuleId){NO_RULE}))
            return s;
    return NO_LETTER;
}

Letter neutral_find(const System *system) {
    if (system->neutral != NO_LETTER || system->memo || !system->shape.lefts_are_pairs)
        return system->neutral;
    for (Letter e = 0; e < system_letter_count(system); e++)
        if (neutral_counterexample(system, e) == NO_LETTER)
            return e;
    return NO_LETTER;
}

// Returns whether `side` held an e.
static bool copy_without(Span side, Letter e, Word *copy) {
    copy->length = 0;
    for (size_t i = 0; i < side.length; i++)
        if (side.letters[i] != e)
            word_push(copy, side.letters[i] - (side.letters[i] > e));
    return copy->length < side.length;
}

static System *erase_listed(const System *system, Letter e) {
    Rules *rules = rules_new();
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    for (RuleId id = 0; id < system->rules->count; id++) {
        if (copy_without(rules_left(system->rules, id), e, &left))
            continue;
        copy_without(rules_right(system->rules, id), e, &right);
        rules_add(rules, word_span(&left), word_span(&right));
    }
    return system_new(system->name, alphabet_copy(system->alphabet, e), rules);
}

System *neutral_pad(const System *system) {
    if (!system->table || system->shape.lengthens || !system->shape.shortens)
        return NULL;
    Alphabet *alphabet = alphabet_copy(system->alphabet, NO_LETTER);
    Letter e = alphabet_intern(alphabet, " ", 1); // no letter's name holds a space
    Rules *rules = rules_new();
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span right = rules_right(system->rules, id);
        Letter padded[2] = {right.length ? right.letters[0] : e,
                            right.length > 1 ? right.letters[1] : e};
        rules_add(rules, rules_left(system->rules, id), (Span){padded, 2});
    }
    for (Letter s = 0; s < e; s++)
        rules_add(rules, (Span){(Letter[]){e, s}, 2}, (Span){(Letter[]){s, e}, 2});
    return system_new(system->name, alphabet, rules);
}

void neutral_restore(const System *erased, Word *word) {
    const Letter e = neutral_find(erased->unerased);
    for (size_t i = 0; i < word->length; i++) {
        Letter letter = word->letters[i] & ~INVERSE_LETTER;
        if (alphabet_function(erased->alphabet))
            letter = alphabet_intern_element(erased->unerased->alphabet,
                                             alphabet_element(erased->alphabet, letter));
        else
            letter += letter >= e;
        word->letters[i] = letter | (word->letters[i] & INVERSE_LETTER);
    }
}

System *neutral_without(System *whole, GError **error) {
    PairFunction *function = alphabet_function(whole->alphabet);
    System *erased = NULL;
    if (!alphabet_is_open(whole->alphabet) && system_letter_count(whole) == 1) {
        fail(error, ERROR_INPUT, "%s: erasing its only letter would leave no letters", whole->name);
        return NULL;
    }
    if (function && function->has_neutral) {
        erased = system_of_function(whole->name, function, true);
    } else {
        Letter e = neutral_find(whole);
        if (e == NO_LETTER) {
            fail(error, ERROR_INPUT,
                 "%s: there is no neutral letter to erase: no e has F(s e) = F(e s) = s e for "
                 "every s",
                 whole->name);
            return NULL;
        }
        erased = erase_listed(whole, e);
    }
    erased->unerased = whole;
    erased->letters_inferred = whole->letters_inferred;
    erased->read_as = g_strdup(whole->read_as);
    erased->order_hint = whole->order_hint;
    return erased;
}
