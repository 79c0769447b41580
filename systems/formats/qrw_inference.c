#include "systems/formats/qrw_inference.h"

#include "systems/formats/qrw_ambiguity.h"
#include "systems/text/lexer.h"
#include "systems/text/splitter.h"
#include "systems/text/symbol.h"

static bool is_digit(gunichar c) {
    return g_unichar_isdigit(c) || is_subscript(c);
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

static const char NAMES[] =
    "1 λ Λ 𝜆 ∅ 𝟙 𝟏 id Id ID eps EPS nil Nil NIL one One empty Empty EMPTY epsilon Epsilon "
    "varepsilon lambda Lambda identity Identity IdWord idWord \\lambda \\Lambda \\eps \\id "
    "\\emptyset \\varnothing \\emptyword";

// These are as often plain letters, or only look like ε or ∅.
static const char DOUBTFUL_NAMES[] =
    "e E I _ - . none None nothing null Null NULL unit void neutral "
    "ɛ Ɛ є ∊ ∈ Ø ø ⌀ □ \\Box \\square \\ew";

static bool is_named(const Outline *outline, unsigned side, const char *name) {
    return side % 2 && range_is(range_trim(outline_side(outline, side)), name);
}

// The first right side that is just `name`; it starts at NULL if there is none.
static Range find_right_side(const Outline *outline, const char *name) {
    for (unsigned side = 1; side < 2 * outline->rules->len; side += 2)
        if (is_named(outline, side, name))
            return outline_side(outline, side);
    return (Range){0};
}

static void empty_right_sides(Outline *outline, const char *name) {
    for (unsigned id = 0; id < outline->rules->len; id++) {
        Range *right = &g_array_index(outline->rules, RuleText, id).right;
        if (is_named(outline, 2 * id + 1, name))
            right->start = right->end;
    }
}

static bool has_numeral(const Alphabet *alphabet) {
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++)
        if (g_ascii_isdigit(*alphabet_name(alphabet, letter)))
            return true;
    return false;
}

// Among numerals, a 1 that is not listed is more likely forgotten than empty.
void empty_words_resolve_declared(Outline *outline, Alphabet *alphabet) {
    g_autoptr(Splitter) splitter = splitter_new(alphabet);
    g_auto(GStrv) names = g_strsplit(NAMES, " ", -1);
    for (char **name = names; *name; name++)
        if (splitter_split(splitter, range_of(*name)).kind == SPLIT_NONE &&
            !(g_ascii_isdigit(**name) && has_numeral(alphabet)))
            empty_right_sides(outline, *name);
}

// What the other sides say of a name.
typedef struct {
    bool is_letter;      // it occurs there, or a numeral or its neighbour in the alphabet does
    bool lone_numeral;   // another numeral is a whole right side
    unsigned spelled;    // a bit for each of its bytes that is a letter there
    size_t most_indexed; // letters with an index in one token
} Evidence;

static void gather_from_letter(Evidence *evidence, const char *name, Range letter,
                               bool whole_right) {
    bool single = range_length(letter) == 1;
    if (g_ascii_isdigit(*name) && g_ascii_isdigit(*letter.start))
        *(whole_right ? &evidence->lone_numeral : &evidence->is_letter) = true;
    evidence->is_letter |=
        range_is(letter, name) ||
        (single && !name[1] && g_ascii_isalpha(*name) && ABS(*name - *letter.start) == 1);
    for (unsigned i = 0; single && name[i]; i++)
        evidence->spelled |= (unsigned)(name[i] == *letter.start) << i;
}

static void gather_from_side(Evidence *evidence, const char *name, Range side, bool right,
                             bool separated) {
    Lexer lexer = {.rest = side};
    size_t length = range_length(range_trim(side));
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        size_t indexed = 0;
        for (Range run = token.text; token.kind == TOKEN_LETTERS && run.start < run.end;) {
            Range letter = separated ? run : characters_take_letter(&run, true);
            run.start = letter.end;
            gather_from_letter(evidence, name, letter, right && range_length(letter) == length);
            indexed += range_length(letter) > 1 && g_ascii_isdigit(letter.start[1]);
        }
        // A power repeats a letter: `s1^2` is as plain as `s1s1`.
        indexed += token.kind == TOKEN_POWER && evidence->most_indexed ? 2 : 0;
        evidence->most_indexed = MAX(evidence->most_indexed, indexed);
    }
}

static bool resolve(Outline *outline, const char *name, bool doubtful, bool separated,
                    GError **error) {
    Range place = find_right_side(outline, name);
    if (!place.start || (outline->neutral.start && range_is(outline->neutral, name)))
        return true;
    Evidence evidence = {0};
    for (unsigned side = 0; side < 2 * outline->rules->len; side++)
        if (!is_named(outline, side, name))
            gather_from_side(&evidence, name, outline_side(outline, side), side % 2, separated);
    if (evidence.is_letter || (!separated && evidence.spelled + 1 == 1U << strlen(name)))
        return true;
    bool may_be_run = (evidence.spelled && strlen(name) <= 3) ||
                      (g_ascii_isdigit(*name) && evidence.most_indexed == 1);
    if (doubtful || evidence.lone_numeral || (!separated && may_be_run))
        return ambiguity_fail(outline->source, place, "the empty word 'ε'",
                              separated || !name[1] ? "a letter" : "letters", error);
    empty_right_sides(outline, name);
    return true;
}

bool empty_words_resolve_inferred(Outline *outline, bool separated, GError **error) {
    g_autofree char *all = g_strjoin(" ", NAMES, DOUBTFUL_NAMES, NULL);
    g_auto(GStrv) names = g_strsplit(all, " ", -1);
    g_auto(GStrv) doubtful = g_strsplit(DOUBTFUL_NAMES, " ", -1);
    // One pass finds the few names that need a pass of their own.
    g_autoptr(GHashTable) absent = g_hash_table_new(g_str_hash, g_str_equal);
    for (char **name = names; *name; name++)
        g_hash_table_add(absent, *name);
    g_autoptr(GString) right = g_string_new(NULL);
    for (unsigned side = 1; side < 2 * outline->rules->len; side += 2) {
        Range text = range_trim(outline_side(outline, side));
        g_string_append_len(g_string_truncate(right, 0), text.start, text.end - text.start);
        g_hash_table_remove(absent, right->str);
    }
    for (char **name = names; *name; name++)
        if (!g_hash_table_contains(absent, *name) &&
            !resolve(outline, *name, g_strv_contains((const char *const *)doubtful, *name),
                     separated, error))
            return false;
    return true;
}
