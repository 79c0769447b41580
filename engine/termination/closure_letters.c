#include "engine/termination/closure_letters.h"

enum {
    ERASED = MOST_LAZY_LETTERS // stands for the empty word, as if it were one more letter
};

struct LetterRules {
    const System *system;
    uint64_t becomes[ERASED + 1];           // for each letter, a bit for each that it can become
    RuleId towards[ERASED + 1][ERASED + 1]; // the first rule on the way there
};

static bool can_become(const LetterRules *rules, Letter from, Letter to) {
    return rules->becomes[from] >> to & 1;
}

// Returns whether the rule leads its letter anywhere new.
static bool follow_rule(LetterRules *rules, RuleId id) {
    Span right = rules_right(rules->system->rules, id);
    Letter from = rules_left(rules->system->rules, id).letters[0];
    uint64_t gained =
        rules->becomes[right.length ? right.letters[0] : ERASED] & ~rules->becomes[from];
    for (Letter to = 0; to <= ERASED; to++)
        if (gained >> to & 1)
            rules->towards[from][to] = id;
    rules->becomes[from] |= gained;
    return gained;
}

LetterRules *letter_rules_new(const System *system) {
    if (system_letter_count(system) > MOST_LAZY_LETTERS ||
        system->shape.longest_left > LONGEST_PATTERN)
        return NULL;
    g_autofree LetterRules *rules = g_new0(LetterRules, 1);
    rules->system = system;
    for (Letter letter = 0; letter <= ERASED; letter++)
        rules->becomes[letter] = (uint64_t)1 << letter;
    bool any = false;
    for (bool gained = true; gained; any |= gained) {
        gained = false;
        for (RuleId id = 0; id < system->rules->count; id++)
            gained |= is_letter_rule(&system->rules->items[id]) && follow_rule(rules, id);
    }
    return any ? g_steal_pointer(&rules) : NULL;
}

void pattern_init(Pattern *pattern, const LetterRules *rules, Span word) {
    pattern->erasable = 0;
    size_t letter_count = system_letter_count(rules->system);
    for (Letter letter = 0; letter < letter_count; letter++) {
        Prefixes advancing = 0;
        for (size_t i = 0; i < word.length; i++)
            advancing |= (Prefixes)can_become(rules, letter, word.letters[i]) << i;
        pattern->advancing[letter] = advancing;
        pattern->erasable |= (uint64_t)can_become(rules, letter, ERASED) << letter;
    }
}

size_t letter_rules_find(const LetterRules *rules, Span text, Span factor) {
    if (factor.length > MIN(text.length, LONGEST_PATTERN))
        return SIZE_MAX;
    Pattern pattern = {0};
    pattern_init(&pattern, rules, factor);
    Prefixes prefixes = 0;
    for (size_t i = 0; i < text.length; i++) {
        prefixes = pattern_read(&pattern, prefixes | 1, text.letters[i]);
        if (prefixes >> factor.length & 1)
            return i + 1;
    }
    return SIZE_MAX;
}

static void rewrite_letter(const LetterRules *rules, Word *word, size_t position, Letter to,
                           Witness *witness) {
    for (size_t length = word->length; word->length == length && word->letters[position] != to;) {
        Step step = {(uint32_t)position, rules->towards[word->letters[position]][to]};
        system_apply(rules->system, word, step);
        witness_add(witness, step);
    }
}

// Reads forwards and then rewrites backwards, so that no step moves a letter still to be rewritten.
void letter_rules_rewrite(const LetterRules *rules, Word *word, size_t start, size_t end,
                          Span target, Witness *witness) {
    bool floats = start == SIZE_MAX;
    size_t first = floats ? 0 : start;
    Pattern pattern = {0};
    pattern_init(&pattern, rules, target);
    g_autofree Prefixes *before = g_new0(Prefixes, end + 1);
    before[first] = 1;
    for (size_t i = first; i < end; i++)
        before[i + 1] = pattern_read(&pattern, before[i], word->letters[i]) | floats;
    for (size_t i = end, left = target.length; i > first && (left || !floats); i--) {
        Prefixes advanced = before[i - 1] & pattern.advancing[word->letters[i - 1]];
        bool stays = left && advanced >> (left - 1) & 1;
        left -= stays;
        rewrite_letter(rules, word, i - 1, stays ? target.letters[left] : ERASED, witness);
    }
}
