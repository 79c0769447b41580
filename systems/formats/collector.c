#include "systems/formats/collector.h"

#include "engine/base/limits.h"
#include "systems/formats/export.h"

const char RELATIVE_RULES_REFUSED[] = "relative rules are not supported";

const char NOT_UNARY[] =
    "only symbols of one argument are supported: this is no string rewriting system";

Collector collector_new(void) {
    return (Collector){.alphabet = alphabet_new(), .rules = rules_new()};
}

static const char *past_limit(Collector *collector, int limit, const char *what) {
    g_snprintf(collector->past_limit, sizeof collector->past_limit, "more than the limit of %d %s",
               limit, what);
    return collector->past_limit;
}

const char *collector_check_name(Range name) {
    G_STATIC_ASSERT(LIMIT_NAME_BYTES == 1000);
    if (!range_length(name) || range_length(name) > LIMIT_NAME_BYTES)
        return "a letter's name must have 1 to 1000 bytes";
    for (const char *at = name.start; at < name.end; at = g_utf8_next_char(at))
        if (*at == '|' || g_unichar_isspace(g_utf8_get_char(at)))
            return "a letter's name cannot hold white space or '|', which separate letters";
    return renaming_survives_decoding(name)
               ? NULL
               : "a letter's name cannot hold control characters, zero-width marks "
                 "or accents that are not composed";
}

const char *collector_letter(Collector *collector, Range name, Word *side) {
    Letter letter = alphabet_find(collector->alphabet, name.start, range_length(name));
    if (letter == NO_LETTER) {
        const char *fault = collector_check_name(name);
        if (fault)
            return fault;
        letter = alphabet_intern(collector->alphabet, name.start, range_length(name));
    }
    if (letter >= LIMIT_LETTERS)
        return past_limit(collector, LIMIT_LETTERS, "different letters");
    if (side)
        word_push(side, letter);
    size_t total =
        collector->rules->sides.length + collector->sides[0].length + collector->sides[1].length;
    return total > LIMIT_RULE_LETTERS
               ? past_limit(collector, LIMIT_RULE_LETTERS, "letters in the rules")
               : NULL;
}

const char *collector_end_rule(Collector *collector) {
    if (!collector->sides[0].length)
        return "a rule with an empty left side is not supported";
    if (collector->rules->count == LIMIT_RULES)
        return past_limit(collector, LIMIT_RULES, "rules");
    rules_add(collector->rules, word_span(&collector->sides[0]), word_span(&collector->sides[1]));
    collector->sides[0].length = collector->sides[1].length = 0;
    return NULL;
}

static Letter carry_over(Alphabet *to, const Alphabet *from, Letter letter) {
    const char *name = alphabet_name(from, letter);
    return alphabet_intern(to, name, strlen(name));
}

void collector_reorder(Collector *collector, Span first) {
    g_autoptr(Alphabet) old = collector->alphabet;
    collector->alphabet = alphabet_new();
    for (size_t i = 0; i < first.length; i++)
        carry_over(collector->alphabet, old, first.letters[i]);
    g_autofree Letter *renumbered = g_new(Letter, alphabet_size(old));
    for (Letter letter = 0; letter < alphabet_size(old); letter++)
        renumbered[letter] = carry_over(collector->alphabet, old, letter);
    Word *sides = &collector->rules->sides;
    for (size_t i = 0; i < sides->length; i++)
        sides->letters[i] = renumbered[sides->letters[i]];
}

System *collector_finish(Collector *collector, const Source *source, const char *fault,
                         const char *at, GError **error) {
    word_clear(&collector->sides[0]);
    word_clear(&collector->sides[1]);
    if (!fault && alphabet_size(collector->alphabet))
        return system_new(source->name, collector->alphabet, collector->rules);
    alphabet_free(collector->alphabet);
    rules_free(collector->rules);
    source_fail(source, fault ? at : source->text, error, "%s",
                fault ? fault : "there are no rules and no letters");
    return NULL;
}
