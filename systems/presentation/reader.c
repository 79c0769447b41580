#include "systems/presentation/reader.h"

#include "engine/base/limits.h"
#include "systems/text/notation.h"
#include "systems/text/primes.h"
#include "systems/text/speller.h"

static const Respelling RESPELLINGS[] = {
    {"#.*", ""},
    {"\\*\\*", "^"},
    {"\\*|\\$|\\\\(?:[,; !]|(?:left|right|cdot|quad)(?![[:alpha:]]))", ""},
    {"==|->|→", "="},
    {"\\\\langle|⟨|\xE3\x80\x88", "<"}, // the last is U+3008, to which U+2329 is composed
    {"\\\\rangle|⟩|\xE3\x80\x89", ">"},
    {"\\\\mid|∣", "|"},
    {"\\A\\s*+(?:[^\\s<=|,]++\\s*+:?=\\s*+)?(?:Mon\\s*+)?(?=<)", ""}, // its name
    {"(?<=>)\\s*+(?:\\^\\+|\\^\\{\\+\\}|⁺)?\\s*+[.;]?\\s*+\\z", ""},  // the sign of a monoid
    {0},
};

// Where the first of the characters `marks` stands, or else the end.
static const char *find_mark(Range text, const char *marks) {
    while (text.start < text.end && !strchr(marks, *text.start))
        text.start++;
    return text.start;
}

// Takes the trimmed text before the first mark, and that mark; returns whether there was one.
static bool cut(Range *rest, const char *marks, Range *piece) {
    const char *mark = find_mark(*rest, marks);
    bool found = mark < rest->end;
    *piece = range_trim((Range){rest->start, mark});
    rest->start = mark + found;
    return found;
}

// The angle brackets may be left out, but not just one of them.
static bool strip_brackets(const Source *source, Range *text, GError **error) {
    Range rest = range_trim(*text);
    const char *opener = rest.start;
    bool opened = range_take(&rest, "<"), closed = cut(&rest, ">", text);
    if (opened && !closed)
        return source_fail(source, opener, error, "this bracket is never closed by a '>'");
    if (closed && !opened)
        return source_fail(source, rest.start - 1, error, "this bracket closes no '<'");
    rest = range_trim(rest);
    return !range_length(rest) ||
           source_fail(source, rest.start, error, "text after the end of the presentation");
}

static bool continues_name(gunichar c) {
    bool is_subscript = c >= 0x2080 && c <= 0x2089;
    return g_unichar_isalpha(c) || g_unichar_isdigit(c) || g_unichar_ismark(c) || is_subscript ||
           c == '_';
}

static bool check_name(const Source *source, Range name, GError **error) {
    if (!range_length(name) || !g_unichar_isalpha(g_utf8_get_char(name.start)))
        return source_fail(source, name.start, error,
                           "expected a generator, with a name like a or s1");
    if (range_length(name) > LIMIT_NAME_BYTES)
        return source_fail(source, name.start, error,
                           "this name is longer than the limit of %d bytes", LIMIT_NAME_BYTES);
    while (name.start < name.end) {
        if (continues_name(g_utf8_get_char(name.start)))
            name.start = g_utf8_next_char(name.start);
        else if (!primes_take(&name))
            return source_fail(source, name.start, error,
                               "expected ',' or '|' after a generator, as in <a, b | ab = ba>");
    }
    return true;
}

static bool read_generators(const Source *source, Range list, Alphabet *generators,
                            GError **error) {
    g_autoptr(GString) buffer = g_string_new(NULL);
    for (bool more = true; more;) {
        Range name;
        more = cut(&list, ",", &name);
        if (!check_name(source, name, error))
            return false;
        size_t count = alphabet_size(generators);
        if (count == MOST_GENERATORS)
            return source_fail(source, name.start, error, "more than the limit of %d generators",
                               MOST_GENERATORS);
        Range plain = primes_to_plain(name, buffer);
        Letter letter = alphabet_intern(generators, plain.start, range_length(plain));
        if (letter < count)
            return source_fail(source, name.start, error, "the generator '%s' is listed twice",
                               alphabet_name(generators, letter));
    }
    return true;
}

static bool read_word(Expander *expander, Range text, Word *word, GError **error) {
    const char *bar = find_mark(text, "|");
    if (bar < text.end)
        return source_fail(expander->source, bar, error, "a '|' cannot stand in a word");
    if (!range_length(text))
        return source_fail(expander->source, text.start, error, "expected a word");
    word->length = 0;
    return range_is(text, "1") || expander_read(expander, text, word, error);
}

// Reads u = v = w as u = v and v = w.
static bool read_chain(Expander *expander, Range chain, Rules *relations, GError **error) {
    const Source *source = expander->source;
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    Range side;
    if (!cut(&chain, "=", &side))
        return source_fail(source, side.start, error, "expected a relation, such as aba = bab");
    if (!read_word(expander, side, &left, error))
        return false;
    for (bool more = true; more;) {
        more = cut(&chain, "=", &side);
        const char *line_end = find_mark(side, "\n");
        if (more && line_end < side.end)
            return source_fail(source, line_end, error, "expected ',' between two relations");
        if (!read_word(expander, side, &right, error))
            return false;
        if (!left.length != !right.length)
            return source_fail(source, side.start, error,
                               "no positive weight is preserved where a word equals 1");
        if (!span_equal(word_span(&left), word_span(&right)))
            rules_add(relations, word_span(&left), word_span(&right));
        word_assign(&left, word_span(&right));
    }
    return true;
}

bool presentation_read(Presentation *presentation, const Source *source, GError **error) {
    *presentation = (Presentation){alphabet_new(), rules_new()};
    g_autoptr(Source) plain = notation_respell(source, RESPELLINGS, error);
    if (!plain)
        return false;
    Range rest = range_of(plain->text), piece;
    if (!strip_brackets(plain, &rest, error))
        return false;
    cut(&rest, "|:;", &piece);
    if (!read_generators(plain, piece, presentation->generators, error))
        return false;
    g_autoptr(Speller) speller = speller_new(presentation->generators, plain);
    Expander expander = speller_expander(speller, MOST_RELATION_LETTERS);
    while (range_length(rest)) {
        cut(&rest, ",;", &piece);
        if (!read_chain(&expander, piece, presentation->relations, error))
            return false;
    }
    return true;
}

void presentation_clear(Presentation *presentation) {
    alphabet_free(presentation->generators);
    rules_free(presentation->relations);
}

static void clear_word(void *word) {
    word_clear(word);
}

GArray *presentation_read_words(const Presentation *presentation, const Source *source,
                                GError **error) {
    g_autoptr(Source) plain = notation_respell(source, RESPELLINGS, error);
    if (!plain)
        return NULL;
    g_autoptr(Speller) speller = speller_new(presentation->generators, plain);
    Expander expander = speller_expander(speller, MOST_FAMILY_LETTERS);
    g_autoptr(GArray) words = g_array_new(FALSE, TRUE, sizeof(Word));
    g_array_set_clear_func(words, clear_word);
    for (Range rest = range_of(plain->text), piece; range_length(rest);) {
        cut(&rest, ",\n", &piece);
        if (!range_length(piece))
            continue;
        g_array_set_size(words, words->len + 1);
        if (!read_word(&expander, piece, &g_array_index(words, Word, words->len - 1), error))
            return NULL;
    }
    return g_steal_pointer(&words);
}
