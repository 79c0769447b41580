#include "systems/formats/qrw.h"

#include "engine/base/limits.h"
#include "engine/core/neutral.h"
#include "engine/core/rules.h"
#include "systems/formats/export.h"
#include "systems/formats/format.h"
#include "systems/formats/qrw_ambiguity.h"
#include "systems/formats/qrw_inference.h"
#include "systems/formats/qrw_outline.h"
#include "systems/text/lexer.h"
#include "systems/text/speller.h"
#include "systems/text/splitter.h"

// The letters of a .qrw file: declared, or else found in its rules.

typedef struct {
    const Outline *outline;
    Alphabet *alphabet;
    Expander sides; // reads the sides of the rules

    bool separated; // where letters are inferred: each token is one
    bool indices;   // or else: digits belong to the letter before them
    Speller *speller;
    GString *plain;
} Lettering;

#define ASK_FOR_LETTERS "; list the letters on a 'letters:' line"

static Letter within_limit(const Lettering *lettering, Letter letter, const char *at,
                           GError **error) {
    if (letter < LIMIT_LETTERS)
        return letter;
    source_fail(lettering->outline->source, at, error,
                "more than the limit of %d different letters", LIMIT_LETTERS);
    return NO_LETTER;
}

// The letter of that name, added if it is new; NO_LETTER after an error.
static Letter lettering_intern(Lettering *lettering, Range name, GError **error) {
    const Source *source = lettering->outline->source;
    Range plain = primes_to_plain(name, lettering->plain);
    if (range_length(plain) > LIMIT_NAME_BYTES) {
        source_fail(source, name.start, error, "this name is longer than the limit of %d bytes",
                    LIMIT_NAME_BYTES);
        return NO_LETTER;
    }
    Letter letter = alphabet_intern(lettering->alphabet, plain.start, range_length(plain));
    return within_limit(lettering, letter, name.start, error);
}

static bool declare_letters(Lettering *lettering, GError **error) {
    const Outline *outline = lettering->outline;
    for (unsigned i = 0; i < outline->letters->len; i++) {
        Range name = g_array_index(outline->letters, Range, i);
        Letter letter = lettering_intern(lettering, name, error);
        if (letter == NO_LETTER)
            return false;
        if (letter < i)
            return source_fail(outline->source, name.start, error,
                               "the letter '%s' is listed twice",
                               alphabet_name(lettering->alphabet, letter));
    }
    return !outline->neutral.start ||
           lettering_intern(lettering, outline->neutral, error) != NO_LETTER;
}

static bool fail_on_epsilon(const Source *source, const char *at, GError **error) {
    return source_fail(source, at, error,
                       "'ε' in a longer side may be a letter or the empty word" ASK_FOR_LETTERS);
}

// Notes whether a side has a separator, and refuses an ε that is not alone in it.
static bool survey_side(const Source *source, Range side, bool *separated, GError **error) {
    Lexer lexer = {.rest = side};
    const char *epsilon = NULL;
    size_t count = 0;
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        if (count++ && token.after_separator && token.kind != TOKEN_POWER)
            *separated = true;
        if (!epsilon && lexer_is_epsilon(token.text))
            epsilon = token.text.start;
    }
    return !epsilon || count == 1 || fail_on_epsilon(source, epsilon, error);
}

static Letter infer_letter(Lettering *lettering, Range name, GError **error) {
    Range rest = name;
    if (!primes_take(&rest))
        return lettering_intern(lettering, name, error);
    source_fail(lettering->outline->source, name.start, error, "this prime follows no letter");
    return NO_LETTER;
}

// `s_{1}` and `s_1` are one letter.
static Letter infer_character(Lettering *lettering, Range name, GError **error) {
    const char *brace = memchr(name.start + 1, '{', range_length(name) - 1);
    if (!brace || range_length(name) > LIMIT_NAME_BYTES)
        return infer_letter(lettering, name, error);
    g_autoptr(GString) bare = g_string_new(NULL);
    Range plain = primes_to_plain(name, lettering->plain);
    for (const char *at = plain.start; at < plain.end; at++)
        if (at == plain.start || (*at != '{' && *at != '}'))
            g_string_append_c(bare, *at);
    Letter letter = alphabet_intern(lettering->alphabet, bare->str, bare->len);
    return within_limit(lettering, letter, name.start, error);
}

static bool spell_characters(const Expander *expander, Range run, Word *letters, GError **error) {
    Lettering *lettering = expander->context;
    const Source *source = expander->source;
    if (lexer_is_epsilon(run))
        return true;
    while (run.start < run.end) {
        Range name = characters_take_letter(&run, lettering->indices);
        if (lexer_is_epsilon(name))
            return fail_on_epsilon(source, name.start, error);
        if (*name.start == '_' && (g_ascii_isdigit(name.start[1]) || name.start[1] == '{'))
            return source_fail(source, name.start, error,
                               "'_' may start an index or be a letter" ASK_FOR_LETTERS);
        Letter letter = infer_character(lettering, name, error);
        if (letter == NO_LETTER ||
            !expander_has_room(expander, letters->length + 1, name.start, error))
            return false;
        word_push(letters, letter);
    }
    return true;
}

// Makes each token a letter, and keeps the place where each letter first stands.
static bool intern_tokens(Lettering *lettering, Range side, GArray *places, GError **error) {
    Lexer lexer = {.rest = side};
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        if (token.kind != TOKEN_LETTERS || lexer_is_epsilon(token.text))
            continue;
        Letter letter = infer_letter(lettering, token.text, error);
        if (letter == NO_LETTER)
            return false;
        if (letter == places->len)
            g_array_append_val(places, token.text.start);
    }
    return true;
}

static bool infer_from_tokens(Lettering *lettering, GError **error) {
    const Outline *outline = lettering->outline;
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(const char *));
    for (unsigned side = 0; side < 2 * outline->rules->len; side++)
        if (!intern_tokens(lettering, outline_side(outline, side), places, error))
            return false;
    g_autoptr(Splitter) splitter = splitter_new(lettering->alphabet);
    for (Letter letter = 0; !outline->from_terms && letter < places->len; letter++) {
        Range name = range_of(alphabet_name(lettering->alphabet, letter));
        if (splitter_split(splitter, name).kind == SPLIT_UNIQUE)
            continue;
        g_autofree char *readings = splitter_show_readings(splitter, name);
        return source_fail(outline->source, g_array_index(places, const char *, letter), error,
                           "this is one letter or several: %s" ASK_FOR_LETTERS, readings);
    }
    return true;
}

static bool infer_letters(Lettering *lettering, Outline *outline, GError **error) {
    lettering->separated = outline->from_terms;
    for (unsigned side = 0; side < 2 * outline->rules->len; side++)
        if (!survey_side(outline->source, outline_side(outline, side), &lettering->separated,
                         error))
            return false;
    if (!outline->from_terms && !empty_words_resolve_inferred(outline, lettering->separated, error))
        return false;
    return lettering->separated ? infer_from_tokens(lettering, error)
                                : characters_have_indices(outline, &lettering->indices, error);
}

// Empties the right sides that name the empty word.
// The lettering must stay where it is, and be cleared even after a failure.
static bool lettering_start(Lettering *lettering, Outline *outline, GError **error) {
    *lettering = (Lettering){.outline = outline,
                             .alphabet = alphabet_new(),
                             .sides = {.source = outline->source,
                                       .spell = spell_characters,
                                       .context = lettering,
                                       .most_letters = LIMIT_RULE_LETTERS},
                             .plain = g_string_new(NULL)};
    bool declared = outline->letters->len || !outline->rules->len;
    if (!(declared ? declare_letters(lettering, error) : infer_letters(lettering, outline, error)))
        return false;
    if (declared && !outline->from_terms)
        empty_words_resolve_declared(outline, lettering->alphabet);
    if (!declared && !lettering->separated)
        return true;
    lettering->speller = speller_new(lettering->alphabet, outline->source);
    lettering->sides = speller_expander(lettering->speller, LIMIT_RULE_LETTERS);
    return true;
}

// The last check of the letters, once the rules of the outline are read.
static bool lettering_confirm(const Lettering *lettering, const Rules *rules, GError **error) {
    const Outline *outline = lettering->outline;
    return outline->letters->len || !rules->count || outline->from_terms ||
           ambiguity_check(outline, lettering->alphabet, rules, lettering->separated, error);
}

static void lettering_clear(Lettering *lettering) {
    alphabet_free(lettering->alphabet);
    speller_free(lettering->speller);
    if (lettering->plain)
        g_string_free(lettering->plain, TRUE);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Lettering, lettering_clear)

// From here on, rule i of a list always stands at `outline->rules[i]`.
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
    system->letters_inferred = !outline->letters->len && outline->rules->len;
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

// Whether each stage of the reader leaves the name as it is.
static bool can_spell(const char *name) {
    Range text = range_of(name);
    g_autoptr(GString) buffer = g_string_new(NULL);
    return renaming_survives_decoding(text) && range_length(text) <= LIMIT_NAME_BYTES &&
           range_is(primes_to_plain(text, buffer), name) && outline_allows_name(text);
}

void qrw_write(const System *system, const GPtrArray *notes, GString *out) {
    for (unsigned i = 0; notes && i < notes->len; i++)
        g_string_append_printf(out, "# %s\n", (const char *)notes->pdata[i]);
    g_autoptr(Alphabet) names = renaming_apply(system->alphabet, can_spell, "# ", out);
    g_string_append(out, "letters:");
    for (Letter letter = 0; letter < alphabet_size(names); letter++)
        g_string_append_printf(out, " %s", alphabet_name(names, letter));
    g_string_append_c(out, '\n');
    if (system->neutral != NO_LETTER)
        g_string_append_printf(out, "neutral: %s\n", alphabet_name(names, system->neutral));
    for (RuleId id = 0; id < system->rules->count; id++) {
        alphabet_append_word(names, rules_left(system->rules, id), " ", out);
        g_string_append(out, " -> ");
        alphabet_append_word(names, rules_right(system->rules, id), " ", out);
        g_string_append_c(out, '\n');
    }
}

const Format FORMAT_QRW = {
    .name = "qrw", .endings = {"qrw"}, .read = qrw_read, .write = qrw_write, .markup_bytes = 3};
