#include "systems/presentation/reader.h"

#include "engine/base/limits.h"
#include "systems/text/primes.h"
#include "systems/text/speller.h"

// A copy with blanks for comments and for `*`, in which every other character keeps its place.
static Source *blank_out(const Source *source) {
    Source *copy = g_new(Source, 1);
    *copy = (Source){g_strdup(source->name), g_strdup(source->text), source->length};
    bool in_comment = false;
    for (char *c = copy->text; *c; c++) {
        in_comment = *c == '#' || (in_comment && *c != '\n');
        if (in_comment || *c == '*')
            *c = ' ';
    }
    return copy;
}

static Range trim(Range text) {
    while (text.start < text.end && g_ascii_isspace(*text.start))
        text.start++;
    while (text.start < text.end && g_ascii_isspace(text.end[-1]))
        text.end--;
    return text;
}

// Where the first of the characters `marks` stands, or else the end.
static const char *find_mark(Range text, const char *marks) {
    while (text.start < text.end && !g_utf8_strchr(marks, -1, g_utf8_get_char(text.start)))
        text.start = g_utf8_next_char(text.start);
    return text.start;
}

// Takes the trimmed text before the first mark, and that mark; returns whether there was one.
static bool cut(Range *rest, const char *marks, Range *piece) {
    const char *mark = find_mark(*rest, marks);
    bool found = mark < rest->end;
    *piece = trim((Range){rest->start, mark});
    rest->start = found ? g_utf8_next_char(mark) : mark;
    return found;
}

// The angle brackets may be left out, but not just one of them.
static bool strip_brackets(const Source *source, Range *text, GError **error) {
    Range rest = trim(*text);
    const char *opener = rest.start;
    bool opened = range_take(&rest, "<") || range_take(&rest, "⟨") || range_take(&rest, "〈");
    bool closed = cut(&rest, ">⟩〉", text);
    if (opened && !closed)
        return source_fail(source, opener, error, "this bracket is never closed by a '>'");
    if (closed && !opened)
        return source_fail(source, g_utf8_prev_char(rest.start), error,
                           "this bracket closes no '<'");
    rest = trim(rest);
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

static bool add_relation(Rules *relations, Span left, Span right) {
    if (relations->sides.length + left.length + right.length > MOST_RELATION_LETTERS)
        return false;
    if (!span_equal(left, right))
        rules_add(relations, left, right);
    return true;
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
        if (!add_relation(relations, word_span(&left), word_span(&right)))
            return source_fail(source, side.start, error,
                               "the relations have more than the limit of %d letters",
                               MOST_RELATION_LETTERS);
        word_assign(&left, word_span(&right));
    }
    return true;
}

bool presentation_read(Presentation *presentation, const Source *source, GError **error) {
    *presentation = (Presentation){alphabet_new(), rules_new()};
    g_autoptr(Source) plain = blank_out(source);
    Range rest = range_of(plain->text), piece;
    if (!strip_brackets(plain, &rest, error))
        return false;
    cut(&rest, "|∣:", &piece);
    if (!read_generators(plain, piece, presentation->generators, error))
        return false;
    g_autoptr(Speller) speller = speller_new(presentation->generators, plain);
    Expander expander = speller_expander(speller);
    for (bool more = range_length(rest); more;) {
        more = cut(&rest, ",", &piece);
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
    g_autoptr(Source) plain = blank_out(source);
    g_autoptr(Speller) speller = speller_new(presentation->generators, plain);
    Expander expander = speller_expander(speller);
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
