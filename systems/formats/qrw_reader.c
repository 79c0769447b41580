#include "engine/core/neutral.h"
#include "systems/formats/qrw.h"
#include "systems/formats/qrw_letters.h"
#include "systems/formats/qrw_notation.h"

// In this file, rule i of a list always stands at `outline->rules[i]`.
static RuleText *text_of(const Outline *outline, RuleId rule) {
    return &g_array_index(outline->rules, RuleText, rule);
}

static Rules *read_rules(Lettering *lettering, GError **error) {
    const Outline *outline = lettering->outline;
    g_autoptr(Rules) rules = rules_new();
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    for (RuleId id = 0; id < outline->rules->len; id++) {
        const RuleText *text = text_of(outline, id);
        if (!expander_read(&lettering->sides, text->left, &left, error) ||
            !expander_read(&lettering->sides, text->right, &right, error))
            return NULL;
        if (!left.length) {
            source_fail(outline->source, text->left.start, error,
                        "the left side of a rule cannot be empty");
            return NULL;
        }
        rules_add(rules, word_span(&left), word_span(&right));
    }
    return lettering_confirm(lettering, rules, error) ? g_steal_pointer(&rules) : NULL;
}

static bool check_pair(const Source *source, Range text, Span side, GError **error) {
    range_skip_blanks(&text);
    return side.length == 2 ||
           source_fail(source, text.start, error,
                       "in a table each side is a pair of letters, but this one has %zu",
                       side.length);
}

static bool fail_two_values(const Lettering *lettering, const Rules *rules, RuleId earlier,
                            RuleId later, GError **error) {
    g_autofree char *pair = alphabet_spell(lettering->alphabet, rules_left(rules, later));
    g_autofree char *old = alphabet_spell(lettering->alphabet, rules_right(rules, earlier));
    g_autofree char *value = alphabet_spell(lettering->alphabet, rules_right(rules, later));
    return source_fail(lettering->outline->source, text_of(lettering->outline, later)->left.start,
                       error, "the pair '%s' has two values: '%s' earlier and '%s' here", pair, old,
                       value);
}

// Checks that the lines are a table, and marks those that repeat an earlier one.
static bool check_table(const Lettering *lettering, const Rules *lines, bool *repeats,
                        GError **error) {
    const Outline *outline = lettering->outline;
    for (RuleId id = 0; id < lines->count; id++)
        if (!check_pair(outline->source, text_of(outline, id)->left, rules_left(lines, id),
                        error) ||
            !check_pair(outline->source, text_of(outline, id)->right, rules_right(lines, id),
                        error))
            return false;
    g_autoptr(GArray) order = rules_by_left_side(lines);
    for (unsigned i = 1; i < order->len; i++) {
        RuleId earlier = g_array_index(order, RuleId, i - 1), id = g_array_index(order, RuleId, i);
        repeats[id] = span_equal(rules_left(lines, earlier), rules_left(lines, id));
        if (repeats[id] && !span_equal(rules_right(lines, earlier), rules_right(lines, id)))
            return fail_two_values(lettering, lines, earlier, id, error);
    }
    return true;
}

static Rules *read_table_rules(Lettering *lettering, GError **error) {
    g_autoptr(Rules) lines = read_rules(lettering, error);
    if (!lines)
        return NULL;
    g_autofree bool *repeats = g_new0(bool, lines->count + 1);
    if (!check_table(lettering, lines, repeats, error))
        return NULL;
    Rules *rules = rules_new();
    for (RuleId id = 0; id < lines->count; id++) {
        Span left = rules_left(lines, id), right = rules_right(lines, id);
        if (!repeats[id] && !span_equal(left, right))
            *text_of(lettering->outline, rules_add(rules, left, right)) =
                *text_of(lettering->outline, id);
    }
    return rules;
}

static bool check_neutral(const System *system, const Outline *outline, GError **error) {
    Letter e = system->neutral, s = neutral_counterexample(system, e);
    if (s == NO_LETTER)
        return true;
    const char *e_name = alphabet_name(system->alphabet, e);
    const char *s_name = alphabet_name(system->alphabet, s);
    RuleId rule = neutral_offending_rule(system, e, s);
    if (rule == NO_RULE)
        return source_fail(outline->source, outline->neutral.start, error,
                           "'%s' is not neutral: the rule '%s %s -> %s %s' is missing", e_name,
                           e_name, s_name, s_name, e_name);
    g_autofree char *spelled = system_spell_rule(system, rule);
    g_autofree char *shown = range_excerpt(range_of(spelled));
    return source_fail(outline->source, text_of(outline, rule)->left.start, error,
                       "'%s' is not neutral: the rule '%s' breaks F(s e) = F(e s) = s e", e_name,
                       shown);
}

typedef Rules *(*ReadRules)(Lettering *lettering, GError **error);

static System *read_outline(Outline *outline, ReadRules read, GError **error) {
    g_auto(Lettering) lettering = {0};
    if (!lettering_start(&lettering, outline, error))
        return NULL;
    g_autoptr(Rules) rules = read(&lettering, error);
    if (!rules)
        return NULL;
    Letter neutral = NO_LETTER;
    if (outline->neutral.start) {
        neutral = lettering_intern(&lettering, outline->neutral, error);
        if (neutral == NO_LETTER)
            return NULL;
    }
    g_autoptr(System) system = system_new(
        outline->source->name, g_steal_pointer(&lettering.alphabet), g_steal_pointer(&rules));
    system->neutral = neutral;
    system->letters_inferred = !outline->letters->len;
    if (neutral != NO_LETTER && !check_neutral(system, outline, error))
        return NULL;
    return g_steal_pointer(&system);
}

// A text that reads over its declared letters means just that, whatever notation it resembles.
static System *read_system(const Source *source, ReadRules read, GError **error) {
    g_auto(Outline) outline = {0};
    bool declared = outline_read(&outline, source, NULL) && outline.letters->len;
    System *system = declared ? read_outline(&outline, read, NULL) : NULL;
    if (system)
        return system;
    outline_clear(&outline);
    return outline_read_pasted(&outline, source, error) ? read_outline(&outline, read, error)
                                                        : NULL;
}

System *qrw_read(const Source *source, GError **error) {
    return read_system(source, read_rules, error);
}

System *qrw_read_table(const Source *source, GError **error) {
    return read_system(source, read_table_rules, error);
}
