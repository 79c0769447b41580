#include "systems/formats/collector.h"

#include "engine/base/limits.h"

const char RELATIVE_RULES_REFUSED[] = "relative rules are not supported";

const char NOT_UNARY[] =
    "only symbols of one argument are supported: this is no string rewriting system";

Collector collector_new(void) {
    return (Collector){.alphabet = alphabet_new(), .rules = rules_new()};
}

void collector_clear(Collector *collector) {
    alphabet_free(collector->alphabet);
    rules_free(collector->rules);
    word_clear(&collector->sides[0]);
    word_clear(&collector->sides[1]);
}

const char *collector_letter(Collector *collector, Range name, Word *side) {
    if (!range_length(name) || range_length(name) > LIMIT_NAME_BYTES)
        return "a letter's name must have 1 to 1000 bytes";
    for (const char *at = name.start; at < name.end; at = g_utf8_next_char(at))
        if (g_unichar_isspace(g_utf8_get_char(at)) || g_unichar_iscntrl(g_utf8_get_char(at)))
            return "a letter's name cannot hold white space";
    Letter letter = alphabet_intern(collector->alphabet, name.start, range_length(name));
    if (letter >= LIMIT_LETTERS)
        return "there are more than 1000000 letters";
    if (side)
        word_push(side, letter);
    size_t total =
        collector->rules->sides.length + collector->sides[0].length + collector->sides[1].length;
    return total > LIMIT_WORD_LETTERS ? "the rules hold more than 50000000 letters" : NULL;
}

const char *collector_end_rule(Collector *collector) {
    if (!collector->sides[0].length)
        return "a rule with an empty left side is not supported";
    if (collector->rules->count == LIMIT_RULES)
        return "there are more than 5000000 rules";
    rules_add(collector->rules, word_span(&collector->sides[0]), word_span(&collector->sides[1]));
    collector->sides[0].length = collector->sides[1].length = 0;
    return NULL;
}

System *collector_finish(Collector *collector, const Source *source, GError **error) {
    if (alphabet_size(collector->alphabet))
        return system_new(source->name, g_steal_pointer(&collector->alphabet),
                          g_steal_pointer(&collector->rules));
    source_fail(source, source->text, error, "there are no rules and no letters");
    return NULL;
}
