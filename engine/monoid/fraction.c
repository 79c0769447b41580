#include "engine/monoid/fraction.h"

void word_invert(Word *word) {
    word_reverse(word);
    for (size_t i = 0; i < word->length; i++)
        word->letters[i] ^= INVERSE_LETTER;
}

static size_t leading_inverses(const Word *word) {
    size_t count = 0;
    while (count < word->length && word->letters[count] & INVERSE_LETTER)
        count++;
    return count;
}

// In the normal form Delta^-k s_1 s_2 ..., the k factors after the Deltas cancel part of them, and
// the others are the numerator. Returns the length of the part that is f^-1.
static size_t denominator_length(const Word *normal) {
    return MIN(2 * leading_inverses(normal), normal->length);
}

bool fraction_split(const Sweeps *sweeps, Span word, Word *denominator, Word *numerator, Stop *stop,
                    GError **error) {
    Factored form = {0};
    if (!sweeps_normalise(sweeps, word, &form, stop, error))
        return false;
    factored_spell_out(&form);
    g_auto(Word) normal = form.rest;
    size_t length = denominator_length(&normal);
    word_assign(numerator, span_from(word_span(&normal), length));
    word_assign(denominator, (Span){normal.letters, length});
    word_invert(denominator);
    sweeps_normalise_in_place(sweeps, denominator, stop);
    return true;
}

bool fraction_divide(const Sweeps *sweeps, Word *u, Span v, Stop *stop) {
    word_invert(u);
    word_append(u, v);
    sweeps_normalise_in_place(sweeps, u, stop);
    return !leading_inverses(u);
}

// If u^-1 v is f^-1 g, and f and g have no common left-divisor, the gcd is u f^-1.
void fraction_gcd(const Sweeps *sweeps, Word *u, Span v, Stop *stop) {
    g_auto(Word) quotient = {0};
    word_assign(&quotient, word_span(u));
    fraction_divide(sweeps, &quotient, v, stop);
    word_append(u, (Span){quotient.letters, denominator_length(&quotient)});
}
