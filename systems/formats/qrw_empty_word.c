#include "systems/formats/qrw_empty_word.h"

#include "systems/formats/qrw_ambiguity.h"
#include "systems/formats/qrw_characters.h"
#include "systems/text/lexer.h"
#include "systems/text/splitter.h"

static const char *const NAMES[] = {"1",
                                    "λ",
                                    "Λ",
                                    "∅",
                                    "𝟙",
                                    "𝟏",
                                    "id",
                                    "Id",
                                    "ID",
                                    "eps",
                                    "nil",
                                    "one",
                                    "One",
                                    "empty",
                                    "Empty",
                                    "epsilon",
                                    "lambda",
                                    "identity",
                                    "Identity",
                                    "IdWord",
                                    "\\lambda",
                                    "\\Lambda",
                                    "\\eps",
                                    "\\id",
                                    "Epsilon",
                                    "EMPTY",
                                    "EPS",
                                    "\\emptyset",
                                    "\\varnothing",
                                    NULL};

// These are as often plain letters.
static const char *const DOUBTFUL_NAMES[] = {"e",    "E",       "I",    "_",    "-",
                                             "none", "nothing", "null", "unit", NULL};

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
    for (const char *const *name = NAMES; *name; name++)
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

static void note_letter(Evidence *evidence, const char *name, Range letter, bool whole_right) {
    bool single = range_length(letter) == 1;
    if (g_ascii_isdigit(*name) && g_ascii_isdigit(*letter.start))
        *(whole_right ? &evidence->lone_numeral : &evidence->is_letter) = true;
    evidence->is_letter |=
        range_is(letter, name) ||
        (single && !name[1] && g_ascii_isalpha(*name) && ABS(*name - *letter.start) == 1);
    for (unsigned i = 0; single && name[i]; i++)
        evidence->spelled |= (unsigned)(name[i] == *letter.start) << i;
}

static void note_side(Evidence *evidence, const char *name, Range side, bool right,
                      bool separated) {
    Lexer lexer = {.rest = side};
    size_t length = range_length(range_trim(side));
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        size_t indexed = 0;
        for (Range run = token.text; token.kind == TOKEN_LETTERS && run.start < run.end;) {
            Range letter = separated ? run : characters_take_letter(&run, true);
            run.start = letter.end;
            note_letter(evidence, name, letter, right && range_length(letter) == length);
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
            note_side(&evidence, name, outline_side(outline, side), side % 2, separated);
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
    for (const char *const *name = NAMES; *name; name++)
        if (!resolve(outline, *name, false, separated, error))
            return false;
    for (const char *const *name = DOUBTFUL_NAMES; *name; name++)
        if (!resolve(outline, *name, true, separated, error))
            return false;
    return true;
}
