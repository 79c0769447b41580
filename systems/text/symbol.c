#include "systems/text/symbol.h"

#include "systems/text/lexer.h"

static gunichar first_character(Range text) {
    return text.start < text.end ? g_utf8_get_char(text.start) : 0;
}

// A sign that ends in a letter, as a TeX command does, must not run on into a longer word.
static bool take_sign(Range *text, const char *sign) {
    Range rest = *text;
    if (!range_take(&rest, sign) ||
        (g_ascii_isalpha(rest.start[-1]) && rest.start < rest.end && g_ascii_isalpha(*rest.start)))
        return false;
    *text = rest;
    return true;
}

static bool take_any(Range *text, const char *const *signs) {
    for (; *signs; signs++)
        if (take_sign(text, *signs))
            return true;
    return false;
}

static bool take_font(Range *text) {
    static const char *const FONTS[] = {"\\mathtt", "\\texttt", "\\tt", "\\mathrm",
                                        "\\mathit", "\\mathsf", NULL};
    return take_any(text, FONTS);
}

bool symbol_take_filler(Range *text) {
    static const char *const FILLERS[] = {
        " ",       "\n",     "\t",      ",",   "*",   "∗",      "·",       "⋅",   "∙",
        "×",       "$",      "~",       "\\,", "\\;", "\\:",    "\\!",     "\\ ", "\\cdot",
        "\\times", "\\quad", "\\qquad", "\\(", "\\)", "\\left", "\\right", NULL};
    Range ahead = *text;
    if (range_take(&ahead, "**") || range_take(&ahead, ".."))
        return false;
    return take_any(text, FILLERS) || range_take(text, ".") || take_font(text);
}

bool symbol_take_bar(Range *text) {
    static const char *const BARS[] = {"|", "∣", "\\vert", "\\mid", "\\sep", NULL};
    return take_any(text, BARS);
}

const char *symbol_run_end(Range text) {
    for (gunichar c = first_character(text); c; c = first_character(text)) {
        if (g_unichar_isalpha(c) || g_unichar_isdigit(c) || is_subscript(c) || c == '_')
            text.start = g_utf8_next_char(text.start);
        else if (!primes_take(&text))
            break;
    }
    return text.start;
}

// Compatibility decomposition takes the font off a mathematical letter such as 𝜎.
static bool take_letter(Range *text, gunichar *letter) {
    gunichar c = first_character(*text), plain = 0;
    if (!g_unichar_isalpha(c) || g_unichar_type(c) == G_UNICODE_MODIFIER_LETTER)
        return false;
    *letter = g_unichar_fully_decompose(c, TRUE, &plain, 1) == 1 ? plain : c;
    text->start = g_utf8_next_char(text->start);
    return true;
}

// \mathtt{a}, {\tt a} or \tta.
static bool take_letter_in_font(Range *text, gunichar *letter) {
    Range rest = *text;
    bool braced = range_take(&rest, "{");
    if (take_font(&rest)) {
        braced = braced || range_take(&rest, "{");
        range_skip_blanks(&rest);
        if (!braced || !take_letter(&rest, letter) || !range_take(&rest, "}"))
            return false;
    } else if (braced || !range_take(&rest, "\\tt") || !take_letter(&rest, letter) ||
               g_unichar_isalpha(first_character(rest))) {
        return false;
    }
    *text = rest;
    return true;
}

static bool take_stem(Range *text, Symbol *symbol) {
    // \sig, \siginv and \aaa are macros of Dehornoy's papers.
    static const struct {
        const char *sign;
        gunichar stem;
        bool inverse;
    } STEMS[] = {{"\\sigma", STEM_SIGMA, false},
                 {"sigma", STEM_SIGMA, false},
                 {"\\sig", STEM_SIGMA, false},
                 {"\\siginv", STEM_SIGMA, true},
                 {"\\aaa", 'a', false},
                 {"\\Delta", STEM_DELTA, false},
                 {"Delta", STEM_DELTA, false},
                 {"∆", STEM_DELTA, false},
                 {"\\delta", STEM_SMALL_DELTA, false},
                 {"delta", STEM_SMALL_DELTA, false},
                 {"\\epsilon", STEM_EPSILON, false},
                 {"\\varepsilon", STEM_EPSILON, false}};
    for (size_t i = 0; i < G_N_ELEMENTS(STEMS); i++) {
        if (take_sign(text, STEMS[i].sign)) {
            symbol->stem = STEMS[i].stem;
            symbol->has_power = STEMS[i].inverse;
            symbol->exponent = STEMS[i].inverse ? -1 : 1;
            return true;
        }
    }
    return take_letter_in_font(text, &symbol->stem) || take_letter(text, &symbol->stem);
}

// Digits that do not fit are dropped; so long an index names no letter anyway.
static bool take_digits(Range *text, char *index) {
    const char *start = text->start;
    for (gunichar c = first_character(*text); (c >= '0' && c <= '9') || is_subscript(c);
         c = first_character(*text)) {
        g_strlcat(index, (char[]){(char)(is_subscript(c) ? c - SUBSCRIPT_ZERO + '0' : c), 0},
                  INDEX_BYTES);
        text->start = g_utf8_next_char(text->start);
    }
    return text->start > start;
}

static void take_second_number(Range *text, bool braced, bool paired, char *index) {
    Range rest = *text;
    char second[INDEX_BYTES] = "_";
    if (braced)
        range_skip_blanks(&rest);
    if (!range_take(&rest, "_") && !((braced || paired) && range_take(&rest, ",")))
        return;
    if (braced)
        range_skip_blanks(&rest);
    if (take_digits(&rest, second)) {
        g_strlcat(index, second, INDEX_BYTES);
        *text = rest;
    }
}

// After a power, digits are an index only as a subscript.
static bool take_index(Range *text, bool paired, bool follows_stem, Symbol *symbol) {
    Range rest = *text;
    char index[INDEX_BYTES] = "";
    range_skip_blanks(&rest);
    if (range_take(&rest, "_"))
        range_skip_blanks(&rest);
    else if (follows_stem || is_subscript(first_character(*text)))
        rest = *text;
    else
        return false;
    bool braced = range_take(&rest, "{");
    if (braced)
        range_skip_blanks(&rest);
    if (*symbol->index || !take_digits(&rest, index))
        return false;
    take_second_number(&rest, braced, paired, index);
    if (braced)
        range_skip_blanks(&rest);
    if (braced && !range_take(&rest, "}"))
        return false;
    memcpy(symbol->index, index, INDEX_BYTES);
    symbol->has_comma = range_holds((Range){text->start, rest.start}, ",");
    *text = rest;
    return true;
}

static bool take_primes(Range *text, Symbol *symbol) {
    Range rest = *text;
    unsigned count = primes_take(&rest);
    if (!count && range_take(&rest, "^")) {
        bool braced = range_take(&rest, "{");
        while (take_sign(&rest, "\\prime"))
            count++;
        if (braced && !range_take(&rest, "}"))
            return false;
    }
    symbol->primes += count;
    *text = count ? rest : *text;
    return count;
}

// The dual Garside element is written with a star.
static bool take_star(Range *text, const Symbol *symbol) {
    static const char *const STARS[] = {"^*", "^{*}", "^\\ast", "^{\\ast}", NULL};
    return symbol->stem == STEM_DELTA && take_any(text, STARS);
}

static bool take_power(Range *text, Symbol *symbol) {
    if (symbol->has_power || !lexer_take_power(text, &symbol->exponent))
        return false;
    symbol->has_power = true;
    return true;
}

bool symbol_take(Range *text, bool paired, Symbol *symbol) {
    *symbol = (Symbol){.exponent = 1};
    if (!take_stem(text, symbol))
        return false;
    take_index(text, paired, true, symbol);
    for (bool more = true; more;)
        more = take_primes(text, symbol) || (paired && take_star(text, symbol)) ||
               take_power(text, symbol) || take_index(text, paired, false, symbol);
    return true;
}
