// Short words in which a factor may be a power whose exponent is a variable, such as a (b c)^k.
#ifndef QRW_ENGINE_GROWTH_POWER_WORD_H
#define QRW_ENGINE_GROWTH_POWER_WORD_H

#include "engine/core/word.h"

enum {
    LONGEST_ROOT = 7,
    MOST_FACTORS = 160
};

typedef struct {
    uint16_t variable; // from 1; 0 in a single letter
    uint16_t length;
    Letter root[LONGEST_ROOT]; // no power of a shorter word; unused places are 0
} Factor;

typedef struct {
    size_t count;
    bool overflowed; // something did not fit, so the word means nothing; this passes to its copies
    Factor factors[MOST_FACTORS];
} PowerWord;

static inline void power_word_reset(PowerWord *word) {
    word->count = 0;
    word->overflowed = false;
}

bool factor_equal(const Factor *a, const Factor *b);

// The length of the shortest word of which `word` is a power.
size_t root_length(Span word);

// With variable 0, `base` itself is appended.
void power_word_append_power(PowerWord *word, Span base, unsigned variable);
void power_word_append(PowerWord *word, const PowerWord *source, size_t start, size_t end);
void power_word_copy(PowerWord *word, const PowerWord *source);
void power_word_splice(PowerWord *word, size_t start, size_t end, const PowerWord *replacement);

// Appends the roots of some factors as single letters: their value where every exponent is 1.
void power_word_append_roots(PowerWord *word, const PowerWord *source, size_t start, size_t end);

// Appends `source` with `variable` replaced by `value`, where the value 0 is the number 0.
void power_word_append_at(PowerWord *word, const PowerWord *source, unsigned variable,
                          unsigned value);

// Adds 1 to a variable.
void power_word_increment(PowerWord *word, unsigned variable);

// Both use (a v)^k a = a (v a)^k to bring a letter to `place`, across the powers that start there
// or that end there. They change nothing and return false if no letter can cross them all.
bool power_word_pull_from_right(PowerWord *word, size_t place);
bool power_word_pull_from_left(PowerWord *word, size_t place);

// Moves letters as far left as they go, and sorts neighbouring powers of one root.
void power_word_standardise(PowerWord *word);

// Standardises both. If it returns true, they are equal for all values of the variables.
bool power_word_equal(PowerWord *a, PowerWord *b);

void power_word_mirror(PowerWord *word);

// Guesses a word that is `first` where `variable` is 0 and `second` where it is 1. Both must be
// standardised.
bool power_word_interpolate(PowerWord *word, const PowerWord *first, const PowerWord *second,
                            unsigned variable);

#endif
