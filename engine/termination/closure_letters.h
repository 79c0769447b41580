// A letter rule erases one letter or renames it. Such a step can be put off until another rule
// needs its result, which spares a search the 2^n ways to apply them in a word of n letters.
#ifndef QRW_ENGINE_TERMINATION_CLOSURE_LETTERS_H
#define QRW_ENGINE_TERMINATION_CLOSURE_LETTERS_H

#include "engine/core/witness.h"

enum {
    MOST_LAZY_LETTERS = 63,
    LONGEST_PATTERN = 63
};

typedef struct LetterRules LetterRules;

static inline bool is_letter_rule(const Rule *rule) {
    return rule->left_length == 1 && rule->right_length <= 1;
}

// NULL if the system has none, or is past the limits above. Release it with g_free.
LetterRules *letter_rules_new(const System *system);

// Bit k says that letter rules can turn the text read so far into the first k letters of a pattern.
typedef uint64_t Prefixes;

typedef struct {
    Prefixes advancing[MOST_LAZY_LETTERS]; // for each letter, the prefixes that it can lengthen
    uint64_t erasable;                     // a bit for each letter
} Pattern;

void pattern_init(Pattern *pattern, const LetterRules *rules, Span word);

static inline Prefixes pattern_read(const Pattern *pattern, Prefixes prefixes, Letter letter) {
    return (prefixes & pattern->advancing[letter]) << 1 |
           (pattern->erasable >> letter & 1 ? prefixes : 0);
}

// The length of the shortest prefix of `text` that can become a word that ends in `factor`, or
// SIZE_MAX. No factor longer than LONGEST_PATTERN is found.
size_t letter_rules_find(const LetterRules *rules, Span text, Span factor);

// Rewrites the letters of `word` from `start` to `end` into `target`, and adds the steps to
// `witness`. With `start` SIZE_MAX, as many letters before `end` as it takes. It must be possible.
void letter_rules_rewrite(const LetterRules *rules, Word *word, size_t start, size_t end,
                          Span target, Witness *witness);

#endif
