#include "systems/text/lexer.h"

unsigned primes_take(Range *text) {
    static const struct {
        const char *sign;
        unsigned count;
    } PRIMES[] = {{"'", 1}, {"′", 1}, {"’", 1}, {"‘", 1}, {"´", 1},
                  {"″", 2}, {"”", 2}, {"“", 2}, {"‴", 3}, {"⁗", 4}};
    for (size_t i = 0; i < G_N_ELEMENTS(PRIMES); i++)
        if (range_take(text, PRIMES[i].sign))
            return PRIMES[i].count;
    return 0;
}

Range primes_to_plain(Range text, GString *buffer) {
    const char *at = text.start;
    while (at < text.end && (guchar)*at < 0x80)
        at++;
    if (at == text.end)
        return text;
    g_string_truncate(buffer, 0);
    while (text.start < text.end) {
        unsigned count = primes_take(&text);
        if (count)
            g_string_append_len(buffer, "''''", count);
        else
            g_string_append_c(buffer, *text.start++);
    }
    return (Range){buffer->str, buffer->str + buffer->len};
}

const char *primes_locate(Range text, size_t offset) {
    for (size_t plain = 0; text.start < text.end;) {
        const char *at = text.start;
        unsigned count = primes_take(&text);
        if (!count)
            text.start++;
        plain += MAX(count, 1);
        if (plain > offset)
            return at;
    }
    return text.end;
}

static const char *const SUPERSCRIPTS[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

static bool is_space(char c) {
    return c == ' ' || c == '\n' || c == '\t';
}

static bool take_separator(Range *text) {
    return range_take(text, "|") || range_take(text, ",") || range_take(text, "·") ||
           range_take(text, "⋅") || range_take(text, "∙");
}

// The value of the digit taken, or -1.
static int take_digit(Range *text, bool raised) {
    if (!raised)
        return text->start < text->end && g_ascii_isdigit(*text->start) ? *text->start++ - '0' : -1;
    for (int digit = 0; digit < 10; digit++)
        if (range_take(text, SUPERSCRIPTS[digit]))
            return digit;
    return -1;
}

static bool take_exponent(Range *text, bool raised, int64_t *exponent) {
    bool negative = raised
                        ? range_take(text, "⁻")
                        : range_take(text, "-") || range_take(text, "−") || range_take(text, "–");
    const char *digits = text->start;
    int64_t value = 0;
    for (int digit = take_digit(text, raised); digit >= 0; digit = take_digit(text, raised))
        value = MIN(value * 10 + digit, INT32_MAX);
    *exponent = negative ? -value : value;
    return text->start > digits;
}

static bool take_power(Range *text, int64_t *exponent) {
    if (!range_take(text, "^") && !range_take(text, "**"))
        return take_exponent(text, true, exponent);
    range_skip_blanks(text);
    const char *closer = range_take(text, "{") ? "}" : NULL;
    if (!closer && range_take(text, "("))
        closer = ")";
    range_skip_blanks(text);
    if (!take_exponent(text, false, exponent))
        return false;
    if (!closer)
        return true;
    range_skip_blanks(text);
    return range_take(text, closer);
}

bool lexer_take_power(Range *text, int64_t *exponent) {
    Range rest = *text;
    int64_t value = -1;
    if (!range_take(&rest, "\\inv") && !take_power(&rest, &value))
        return false;
    *text = rest;
    *exponent = value;
    return true;
}

static bool starts_with_syntax(Range text) {
    char c = *text.start;
    if ((guchar)c < 0x80)
        return !g_ascii_isalnum(c) && (is_space(c) || strchr("()^#|,", c));
    return take_separator(&text) || range_take(&text, "⁻") || take_digit(&text, true) >= 0;
}

static const char *end_of_letters(Range text) {
    while (text.start < text.end && !starts_with_syntax(text))
        text.start++;
    return text.start;
}

static bool is_name(const Lexer *lexer, const char *end) {
    size_t length = (size_t)(end - lexer->rest.start);
    return length && alphabet_find(lexer->names, lexer->rest.start, length) != NO_LETTER;
}

// Where a name that holds syntax ends, if it fills the text up to white space, or up to a last
// power before that. Otherwise `plain_end`, which is where the first syntax stands.
static const char *end_of_name(Lexer *lexer, const char *plain_end) {
    if (!lexer->names || lexer->rest.start < lexer->looked_up_to)
        return plain_end;
    const char *end = plain_end, *power = plain_end;
    for (; end < lexer->rest.end && !is_space(*end); end++)
        if (*end == '^')
            power = end;
    lexer->looked_up_to = end;
    if (end > plain_end && is_name(lexer, end))
        return end;
    return power > plain_end && is_name(lexer, power) ? power : plain_end;
}

bool lexer_take_comment(Range *text) {
    if (!range_take(text, "#"))
        return false;
    const char *line_end = memchr(text->start, '\n', range_length(*text));
    text->start = line_end ? line_end : text->end;
    return true;
}

// TOKEN_END stands for a separator or a comment here.
static TokenKind take_token(Lexer *lexer, int64_t *exponent) {
    Range *rest = &lexer->rest;
    if (is_space(*rest->start)) {
        rest->start++;
        return TOKEN_END;
    }
    const char *end = end_of_name(lexer, end_of_letters(*rest));
    if (end > rest->start) {
        rest->start = end;
        return TOKEN_LETTERS;
    }
    if (take_separator(rest) || lexer_take_comment(rest))
        return TOKEN_END;
    if (range_take(rest, "("))
        return TOKEN_OPEN;
    if (range_take(rest, ")"))
        return TOKEN_CLOSE;
    return take_power(rest, exponent) ? TOKEN_POWER : TOKEN_BAD_POWER;
}

bool lexer_is_epsilon(Range token) {
    static const char *const SPELLINGS[] = {"ε", "ϵ", "𝜀", "𝜖", "\\epsilon", "\\varepsilon"};
    if (!range_length(token) || g_ascii_isalnum(*token.start))
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS(SPELLINGS); i++)
        if (range_is(token, SPELLINGS[i]))
            return true;
    return false;
}

Token lexer_next(Lexer *lexer) {
    Token token = {.kind = TOKEN_END, .text = lexer->rest};
    const char *first = lexer->rest.start;
    while (token.kind == TOKEN_END && lexer->rest.start < lexer->rest.end) {
        token.text.start = lexer->rest.start;
        token.kind = take_token(lexer, &token.exponent);
    }
    token.text.end = lexer->rest.start;
    token.after_separator = token.text.start > first;
    return token;
}
