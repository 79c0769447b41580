#include "systems/formats/qrw_letters.h"

#include "engine/base/limits.h"
#include "systems/formats/qrw_ambiguity.h"
#include "systems/formats/qrw_characters.h"
#include "systems/formats/qrw_empty_word.h"
#include "systems/text/primes.h"
#include "systems/text/splitter.h"

#define ASK_FOR_LETTERS "; list the letters on a 'letters:' line"

static Letter within_limit(const Lettering *lettering, Letter letter, const char *at,
                           GError **error) {
    if (letter < LIMIT_LETTERS)
        return letter;
    source_fail(lettering->outline->source, at, error,
                "more than the limit of %d different letters", LIMIT_LETTERS);
    return NO_LETTER;
}

Letter lettering_intern(Lettering *lettering, Range name, GError **error) {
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

bool lettering_start(Lettering *lettering, Outline *outline, GError **error) {
    *lettering = (Lettering){.outline = outline,
                             .alphabet = alphabet_new(),
                             .sides = {.source = outline->source,
                                       .spell = spell_characters,
                                       .context = lettering,
                                       .most_letters = LIMIT_RULE_LETTERS},
                             .plain = g_string_new(NULL)};
    bool declared = outline->letters->len;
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

bool lettering_confirm(const Lettering *lettering, const Rules *rules, GError **error) {
    const Outline *outline = lettering->outline;
    return outline->letters->len || outline->from_terms ||
           ambiguity_check(outline, lettering->alphabet, rules, lettering->separated, error);
}

void lettering_clear(Lettering *lettering) {
    alphabet_free(lettering->alphabet);
    speller_free(lettering->speller);
    if (lettering->plain)
        g_string_free(lettering->plain, TRUE);
}
