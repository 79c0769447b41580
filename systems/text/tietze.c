#include "systems/text/tietze.h"

#include "engine/base/limits.h"

static bool take_one_of(Range *text, const char *signs) {
    if (text->start == text->end || !g_utf8_strchr(signs, -1, g_utf8_get_char(text->start)))
        return false;
    text->start = g_utf8_next_char(text->start);
    return true;
}

static bool take_minus(Range *text) {
    return take_one_of(text, "-−–");
}

bool tietze_is_list(Numbering numbering, Range text) {
    if (numbering == NUMBERING_NONE || numbering == NUMBERING_PLAIN)
        return false;
    Lexer lexer = {.rest = text};
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        // braidlab prints the empty braid as < e >.
        if (token.kind != TOKEN_LETTERS || (range_is(token.text, "e") && *text.start == '<'))
            continue;
        while (token.text.start < token.text.end)
            if (!take_one_of(&token.text, G_CSET_DIGITS "+-−–;[]{}<>⟨⟩∣"))
                return false;
    }
    return true;
}

// A number runs up to the next separator or bracket, so that 1-2 is not taken for two.
Token tietze_take(Range *text) {
    Token token = {.kind = TOKEN_LETTERS, .text = *text};
    if (take_one_of(text, "([{<⟨"))
        token.kind = TOKEN_OPEN;
    else if (take_one_of(text, ")]}>⟩"))
        token.kind = TOKEN_CLOSE;
    else if (lexer_take_power(text, &token.exponent))
        token.kind = TOKEN_POWER;
    else
        for (text->start = g_utf8_next_char(text->start); take_one_of(text, G_CSET_DIGITS "+-−–");)
            continue;
    token.text.end = text->start;
    return token;
}

static bool fail_number(const Generators *generators, const Source *source, Range token,
                        GError **error) {
    g_autofree char *typed = range_excerpt(token);
    uint64_t last = 1;
    while (generators_at(generators, last + 1) != NO_LETTER)
        last++;
    return source_fail(source, token.start, error,
                       "unknown letter '%s'; a list numbers the generators from 1 to %u, with "
                       "commas or spaces between them",
                       typed, (unsigned)last);
}

static bool spell_digits(const Generators *generators, const Expander *expander, Range token,
                         Word *letters, GError **error) {
    Letter entries[10];
    for (unsigned digit = 0; digit < G_N_ELEMENTS(entries); digit++)
        entries[digit] = generators_at(generators, digit);
    if (!expander_has_room(expander, letters->length + range_length(token), token.start, error))
        return false;
    for (const char *at = token.start; at < token.end; at++) {
        if (!g_ascii_isdigit(*at) || entries[*at - '0'] == NO_LETTER)
            return fail_number(generators, expander->source, (Range){at, g_utf8_next_char(at)},
                               error);
        word_push(letters, entries[*at - '0']);
    }
    return true;
}

bool tietze_spell(const Generators *generators, const Expander *expander, Range token, bool listed,
                  Word *letters, GError **error) {
    const Source *source = expander->source;
    if (range_is(token, "e"))
        return true;
    bool may_be_digits = generators->numbering == NUMBERING_PLACTIC && range_length(token) > 1;
    if (may_be_digits && !listed && generators_at(generators, 10) == NO_LETTER)
        return spell_digits(generators, expander, token, letters, error);
    Range digits = token;
    bool inverse = !range_take(&digits, "+") && take_minus(&digits);
    uint64_t number = 0;
    for (; digits.start < digits.end && g_ascii_isdigit(*digits.start); digits.start++)
        number = MIN(number * 10 + (uint64_t)(*digits.start - '0'), LIMIT_LETTERS + 1);
    Letter letter = range_length(digits) ? NO_LETTER : generators_at(generators, number);
    if (letter == NO_LETTER)
        return fail_number(generators, source, token, error);
    if (may_be_digits && !listed && number % 10 &&
        range_length(range_trim((Range){source->text, source->text + source->length})) ==
            range_length(token))
        return source_fail(source, token.start, error,
                           "'%u' reads as one entry or as its digits; write [%u], or put commas "
                           "between the entries",
                           (unsigned)number, (unsigned)number);
    if (inverse && !expander->allow_inverses)
        return expander_fail_inverse(expander, token.start, "a negative number", error);
    word_push(letters, inverse ? letter | INVERSE_LETTER : letter);
    return true;
}
