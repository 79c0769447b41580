#include "systems/formats/qrw_characters.h"

#include "systems/formats/qrw_ambiguity.h"
#include "systems/text/lexer.h"
#include "systems/text/primes.h"

static bool is_digit(gunichar c) {
    return g_unichar_isdigit(c) || (c >= 0x2080 && c <= 0x2089); // or a subscript
}

// `_1` or `_{12}`.
static bool take_subscript(Range *run) {
    Range rest = *run;
    if (!range_take(&rest, "_"))
        return false;
    bool braced = range_take(&rest, "{");
    const char *digits = rest.start;
    while (rest.start < rest.end && g_ascii_isdigit(*rest.start))
        rest.start++;
    if (rest.start == digits || (braced && !range_take(&rest, "}")))
        return false;
    *run = rest;
    return true;
}

// A command with an argument, such as `\bar{a}`, is not taken.
static bool take_command(Range *run) {
    Range rest = *run;
    if (!range_take(&rest, "\\"))
        return false;
    while (rest.start < rest.end && g_ascii_isalpha(*rest.start))
        rest.start++;
    if (rest.start - run->start < 3 || range_take(&rest, "{"))
        return false;
    *run = rest;
    return true;
}

Range characters_take_letter(Range *run, bool indices) {
    const char *start = run->start;
    bool takes_index = !is_digit(g_utf8_get_char(start));
    if (!take_command(run))
        run->start = g_utf8_next_char(start);
    while (run->start < run->end) {
        gunichar c = g_utf8_get_char(run->start);
        if (g_unichar_ismark(c) || (takes_index && is_digit(c) && (indices || c > 127)))
            run->start = g_utf8_next_char(run->start);
        else if (!primes_take(run) && !(takes_index && take_subscript(run)))
            break;
    }
    return (Range){start, run->start};
}

enum {
    BARE = 1,
    INDEXED = 2,
    CHARACTER_COUNT = 0x110000
};

typedef struct {
    guint8 *stems;         // by character: how it occurs
    size_t only_indexed;   // the number of stems that are never bare
    bool has_both;         // a stem is both bare and indexed
    bool has_padded_index; // as in a01
    bool has_indexed_pair; // two indexed letters are in one token
    bool lone;             // a digit follows no letter
    Range example;         // the first token with an index
} Digits;

// Whether the letter has an index.
static bool note_letter(Digits *digits, Range name) {
    if (g_ascii_isdigit(*name.start)) {
        digits->lone = true;
        return false;
    }
    const char *index = g_utf8_next_char(name.start);
    bool indexed = index < name.end && g_ascii_isdigit(*index);
    digits->has_padded_index |= indexed && *index == '0' && g_ascii_isdigit(index[1]);
    guint8 *stem = &digits->stems[g_utf8_get_char(name.start)];
    digits->only_indexed -= *stem == INDEXED;
    *stem |= indexed ? INDEXED : BARE;
    digits->only_indexed += *stem == INDEXED;
    digits->has_both |= *stem == (INDEXED | BARE);
    return indexed;
}

static void note_side(Digits *digits, Range side) {
    Lexer lexer = {.rest = side};
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        size_t indexed = 0;
        for (Range run = token.text; token.kind == TOKEN_LETTERS && run.start < run.end;)
            indexed += note_letter(digits, characters_take_letter(&run, true));
        digits->has_indexed_pair |= indexed > 1;
        if (indexed && !digits->example.start)
            digits->example = token.text;
    }
}

static char *spell_run(Range run, bool indices) {
    GString *out = g_string_new("'");
    for (int count = 0; run.start < run.end && count < 12; count++) {
        g_autofree char *name = range_excerpt(characters_take_letter(&run, indices));
        g_string_append_printf(out, count ? " %s" : "%s", name);
    }
    return g_string_free(g_string_append(out, run.start < run.end ? " …'" : "'"), FALSE);
}

bool characters_have_indices(const Outline *outline, bool *indices, GError **error) {
    g_autofree guint8 *stems = g_new0(guint8, CHARACTER_COUNT);
    Digits digits = {.stems = stems};
    for (unsigned side = 0; side < 2 * outline->rules->len; side++)
        note_side(&digits, outline_side(outline, side));
    *indices = !digits.lone || digits.only_indexed;
    bool lone_apart = !digits.lone || digits.has_indexed_pair;
    if (!*indices || (lone_apart && !digits.has_both && !digits.has_padded_index))
        return true;
    g_autofree char *one = spell_run(digits.example, true);
    g_autofree char *other = spell_run(digits.example, false);
    return ambiguity_fail(outline->source, digits.example, one, other, error);
}
