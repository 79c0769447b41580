#include "engine/completion/generators.h"

#include "engine/base/limits.h"
#include "engine/completion/completion.h"

#include <string.h>

static bool has_name(Alphabet *alphabet, const GString *name) {
    return alphabet && alphabet_find(alphabet, name->str, name->len) != NO_LETTER;
}

Alphabet *generators_name(const Alphabet *given, const GArray *words, Alphabet *taken) {
    Alphabet *named = alphabet_new();
    g_autoptr(Alphabet) reserved = alphabet_copy(given, NO_LETTER);
    g_autoptr(GString) name = g_string_new(NULL);
    for (unsigned i = 0; i < words->len; i++) {
        Span word = words_at(words, i);
        g_string_assign(name, word.length ? "" : "1");
        for (size_t k = 0; k < word.length && name->len <= LIMIT_NAME_BYTES; k++)
            g_string_append(name, alphabet_name(given, word.letters[k]));
        if (word.length > 1 && name->len > LIMIT_NAME_BYTES / 2)
            g_string_printf(name, "w%u", i + 1);
        while (has_name(named, name) || has_name(taken, name) ||
               (word.length > 1 && has_name(reserved, name)))
            g_string_append_c(name, '\'');
        alphabet_intern(named, name->str, name->len);
    }
    return named;
}

static Span shifted(Span word, size_t by, Word *buffer) {
    word_assign(buffer, word);
    for (size_t i = 0; i < word.length; i++)
        buffer->letters[i] += (Letter)by;
    return word_span(buffer);
}

System *generators_add(const System *given, const GArray *added) {
    Alphabet *alphabet = generators_name(given->alphabet, added, given->alphabet);
    for (Letter letter = 0; letter < system_letter_count(given); letter++) {
        const char *name = alphabet_name(given->alphabet, letter);
        alphabet_intern(alphabet, name, strlen(name));
    }
    g_autoptr(Rules) relations = completion_relations(given);
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    Rules *rules = rules_new();
    for (RuleId id = 0; id < relations->count; id++)
        rules_add(rules, shifted(rules_left(relations, id), added->len, &left),
                  shifted(rules_right(relations, id), added->len, &right));
    for (Letter letter = 0; letter < added->len; letter++)
        rules_add(rules, shifted(words_at(added, letter), added->len, &left), (Span){&letter, 1});
    return system_new(given->name, alphabet, rules);
}

void generators_expand(const GArray *added, Span word, Word *expanded) {
    for (size_t i = 0; i < word.length; i++) {
        if (word.letters[i] < added->len)
            word_append(expanded, words_at(added, word.letters[i]));
        else
            word_push(expanded, word.letters[i] - added->len);
    }
}
