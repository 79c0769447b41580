#include "systems/presentation/reader.h"

#include "engine/base/limits.h"
#include "systems/presentation/relations.h"
#include "systems/presentation/spelling.h"
#include "systems/text/lexer.h"
#include "systems/text/notation.h"
#include "systems/text/speller.h"
#include "systems/text/symbol.h"

typedef struct {
    Presentation *presentation;
    Expander expander;
    Expander of_relators; // over the alphabet of with_capitals
    // Relations are kept as they stand, inverses and all, and need not be those of a monoid.
    bool as_written;
    bool is_monoid;   // as the text says
    bool needs_group; // for an inverse, or a relator without "= 1"
} Reader;

// Where the first of the characters `marks` stands outside a commutator, or else the end.
static const char *find_mark(Range text, const char *marks) {
    for (bool inside = false; text.start < text.end; text.start++) {
        if (strchr(marks, *text.start) && !(inside && *text.start == ','))
            break;
        inside = *text.start == '[' || (inside && *text.start != ']');
    }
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
    return g_unichar_isalpha(c) || g_unichar_isdigit(c) || g_unichar_ismark(c) || is_subscript(c) ||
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

static void append_inverse(Word *word, Span letters) {
    for (size_t i = letters.length; i-- > 0;)
        word_push(word, letters.letters[i] ^ INVERSE_LETTER);
}

static bool has_inverse(const Word *word) {
    for (size_t i = 0; i < word->length; i++)
        if (word->letters[i] & INVERSE_LETTER)
            return true;
    return false;
}

static bool read_with_capitals(Reader *reader, Range text, Word *word, GError **error) {
    const char *comma = memchr(text.start, ',', range_length(text));
    if (comma)
        return source_fail(reader->expander.source, comma, error,
                           "write out a commutator that is not a whole relator, since [u, v] is "
                           "u v u^-1 v^-1 for some authors and u^-1 v^-1 u v for others");
    size_t count = alphabet_size(reader->presentation->generators);
    reader->of_relators.letters_read = reader->expander.letters_read;
    if (!read_word(&reader->of_relators, text, word, error))
        return false;
    reader->expander.letters_read = reader->of_relators.letters_read;
    for (size_t i = 0; i < word->length; i++)
        if ((word->letters[i] & ~INVERSE_LETTER) >= count)
            word->letters[i] = (word->letters[i] - (Letter)count) ^ INVERSE_LETTER;
    return true;
}

// A word or a commutator [u, v]. Under either convention for that, it is 1 just when u v = v u.
static bool read_relator(Reader *reader, Range text, Word *relator, GError **error) {
    if (!range_length(text) || text.end[-1] != ']' || !range_take(&text, "["))
        return read_with_capitals(reader, text, relator, error);
    text.end--;
    g_auto(Word) u = {0};
    g_auto(Word) v = {0};
    Range first;
    cut(&text, ",", &first);
    if (!read_with_capitals(reader, first, &u, error) ||
        !read_with_capitals(reader, range_trim(text), &v, error))
        return false;
    word_assign(relator, word_span(&u));
    word_append(relator, word_span(&v));
    append_inverse(relator, word_span(&u));
    append_inverse(relator, word_span(&v));
    return true;
}

static bool is_inverse_at(Span cycle, size_t place) {
    return cycle.letters[place % cycle.length] & INVERSE_LETTER;
}

static bool need_group(Reader *reader, Range place, const char *what, GError **error) {
    reader->needs_group = true;
    return !reader->is_monoid ||
           source_fail(reader->expander.source, place.start, error,
                       "this is called a monoid, but only a group has %s", what);
}

static bool add_as_written(Reader *reader, Range place, const Word *left, const Word *right,
                           GError **error) {
    relations_add(reader->presentation->relations, word_span(left), word_span(right));
    return !(has_inverse(left) || has_inverse(right)) ||
           need_group(reader, place, "inverses", error);
}

// A relator that reads u v^-1 from some letter on, round its end, is the relation u = v.
static bool add_relator(Reader *reader, Range text, Span relator, GError **error) {
    size_t start = 0, starts = 0;
    for (size_t i = 1; i <= relator.length; i++) {
        if (is_inverse_at(relator, i - 1) && !is_inverse_at(relator, i)) {
            start = i;
            starts++;
        }
    }
    if (starts != 1)
        return source_fail(reader->expander.source, text.start, error, "%s",
                           starts
                               ? "this is no relation of a monoid: it cannot be brought to "
                                 "u = v without inverses by rotating it"
                               : "no positive weight is preserved where a word equals 1; expected "
                                 "a relation, such as aba = bab");
    g_auto(Word) u = {0};
    g_auto(Word) v = {0};
    for (size_t i = start; i < start + relator.length; i++)
        word_push(is_inverse_at(relator, i) ? &v : &u,
                  relator.letters[i % relator.length] & ~INVERSE_LETTER);
    word_reverse(&v);
    Presentation *presentation = reader->presentation;
    if (!span_equal(word_span(&u), word_span(&v)))
        rules_add(presentation->relations, word_span(&u), word_span(&v));
    g_autofree char *left = alphabet_spell(presentation->generators, word_span(&u));
    g_autofree char *right = alphabet_spell(presentation->generators, word_span(&v));
    g_ptr_array_add(
        presentation->notes,
        g_strdup_printf("read: a relator of the group as the relation %s = %s", left, right));
    return true;
}

static bool add_equation(Reader *reader, Range place, const Word *left, const Word *right,
                         GError **error) {
    if (reader->as_written)
        return add_as_written(reader, place, left, right, error);
    if (has_inverse(left) || has_inverse(right)) {
        g_auto(Word) relator = {0};
        word_assign(&relator, word_span(left));
        append_inverse(&relator, word_span(right));
        return add_relator(reader, place, word_span(&relator), error);
    }
    if (!left->length != !right->length)
        return source_fail(reader->expander.source, place.start, error,
                           "no positive weight is preserved where a word equals 1");
    if (!span_equal(word_span(left), word_span(right)))
        rules_add(reader->presentation->relations, word_span(left), word_span(right));
    return true;
}

// A lone relator, or the sides before the last in u = v = 1.
static bool read_relators(Reader *reader, Range chain, GError **error) {
    g_auto(Word) relator = {0};
    for (bool more = true; more;) {
        Range side;
        more = cut(&chain, "=", &side);
        if (!read_relator(reader, side, &relator, error))
            return false;
        if (reader->as_written
                ? !add_as_written(reader, side, &relator, &(Word){0}, error)
                : relator.length && !add_relator(reader, side, word_span(&relator), error))
            return false;
    }
    return true;
}

static bool read_side(Reader *reader, Range text, Word *word, GError **error) {
    return reader->as_written ? read_with_capitals(reader, text, word, error)
                              : read_word(&reader->expander, text, word, error);
}

// Reads u = v = w as u = v and v = w.
static bool read_chain(Reader *reader, Range chain, GError **error) {
    Range side = {chain.end, chain.end};
    while (side.start > chain.start && side.start[-1] != '=')
        side.start--;
    if (side.start == chain.start)
        return read_relators(reader, chain, error) &&
               need_group(reader, chain, "relators without '= 1'", error);
    if (range_is(range_trim(side), "1"))
        return read_relators(reader, (Range){chain.start, side.start - 1}, error);
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    cut(&chain, "=", &side);
    if (!read_side(reader, side, &left, error))
        return false;
    for (bool more = true; more;) {
        more = cut(&chain, "=", &side);
        if (!read_side(reader, side, &right, error) ||
            !add_equation(reader, side, &left, &right, error))
            return false;
        word_assign(&left, word_span(&right));
    }
    return true;
}

static bool holds(Range text, const char *marks) {
    return find_mark(text, marks) < text.end;
}

// A line end in a middle side, as in "aba = bab\n ac = ca", parts two relations.
static bool has_relation_a_line(Range text) {
    Range side;
    for (cut(&text, "=", &side); cut(&text, "=", &side);)
        if (holds(side, "\n"))
            return true;
    return false;
}

// A line end beside a '=' is only a blank.
static Range take_line(Range *text) {
    Range line = {text->start, text->start}, piece;
    do {
        cut(text, "\n", &piece);
        line.end = piece.end;
        *text = range_trim(*text);
    } while (range_length(*text) && (line.end[-1] == '=' || *text->start == '='));
    return line;
}

// Brackets round all the relations make a list, unless they hold a commutator: two words, of which
// one could not be a relation by itself.
static Range strip_list(Range list) {
    Range inside = range_trim(list), rest, first;
    if (!range_take(&inside, "[") || find_mark(inside, "[]") != inside.end - 1 ||
        inside.end[-1] != ']')
        return list;
    inside.end--;
    rest = inside;
    bool is_pair = cut(&rest, ",", &first) && !holds(rest, ",");
    return is_pair && !(holds(first, "-=") && holds(rest, "-=")) ? list : inside;
}

static const char UNCLEAR_LINE_END[] = "this line end may part two relations or stand inside one; "
                                       "put a comma there, or join the lines";

// Where any word can be a relator, more texts have two readings than in a monoid with a weight.
static bool check_one_reading(const Source *source, Range list, GError **error) {
    list = range_trim(list);
    Range rest = list, inside = list, first, second;
    if (!holds(list, ",;=") && range_take(&inside, "[") &&
        find_mark(inside, "[]") == inside.end - 1 && cut(&inside, ",", &first) &&
        !cut(&inside, ",", &second) && (holds(first, "^ (") || holds(second, "^ (")))
        return source_fail(source, list.start, error,
                           "this is a commutator or a list of two relators; write '= 1' after it, "
                           "or leave out the brackets");
    if (holds(list, ",;") || !holds(list, "=") || has_relation_a_line(list))
        return true;
    take_line(&rest);
    return !range_length(rest) || source_fail(source, rest.start, error, "%s", UNCLEAR_LINE_END);
}

static bool read_relations(Reader *reader, Range list, GError **error) {
    bool has_commas = holds(list, ",;");
    for (Range piece; range_length(list);) {
        cut(&list, ",;", &piece);
        bool by_lines = holds(piece, "=") ? has_relation_a_line(piece) : !has_commas;
        while (by_lines && range_length(piece))
            if (!read_chain(reader, take_line(&piece), error))
                return false;
        if (range_length(piece) && !read_chain(reader, piece, error))
            return false;
    }
    return true;
}

// The generators and then their capitals, if each starts with a small Latin letter.
static Alphabet *with_capitals(const Alphabet *generators) {
    Alphabet *both = alphabet_new();
    bool all_small = true;
    for (Letter g = 0; g < alphabet_size(generators); g++) {
        const char *name = alphabet_name(generators, g);
        alphabet_intern(both, name, strlen(name));
        all_small &= g_ascii_islower(*name);
    }
    for (Letter g = 0; all_small && g < alphabet_size(generators); g++) {
        g_autofree char *name = g_strdup(alphabet_name(generators, g));
        *name = g_ascii_toupper(*name);
        alphabet_intern(both, name, strlen(name));
    }
    return both;
}

static bool read_presentation(Reader *reader, const Source *source, GError **error) {
    Presentation *presentation = reader->presentation;
    *presentation =
        (Presentation){alphabet_new(), rules_new(), g_ptr_array_new_with_free_func(g_free)};
    g_autoptr(Source) plain = spelling_to_plain(source, error);
    if (!plain)
        return false;
    Range rest = range_of(plain->text), piece;
    if (!strip_brackets(plain, &rest, error))
        return false;
    cut(&rest, "|:;", &piece);
    if (!read_generators(plain, piece, presentation->generators, error) ||
        (reader->as_written && !check_one_reading(plain, rest, error)))
        return false;
    Alphabet *both = with_capitals(presentation->generators);
    g_autoptr(Speller) speller = speller_new(presentation->generators, plain);
    Speller *of_relators = speller_new(both, plain);
    reader->expander = speller_expander(speller, MOST_RELATION_LETTERS);
    reader->of_relators = speller_expander(of_relators, MOST_RELATION_LETTERS);
    reader->expander.allow_inverses = reader->of_relators.allow_inverses = true;
    bool is_read = read_relations(reader, strip_list(rest), error);
    speller_free(of_relators);
    alphabet_free(both);
    return is_read;
}

bool presentation_read(Presentation *presentation, const Source *source, GError **error) {
    bool is_read = read_presentation(&(Reader){.presentation = presentation}, source, error);
    if (presentation->notes->len || spelling_names_group(source))
        g_ptr_array_add(presentation->notes,
                        g_strdup("read: the presentation of a group as that of a monoid; words "
                                 "that differ in the monoid may be equal in the group"));
    return is_read;
}

// Two doubts that the plain spelling hides. A nested commutator would be taken for a list of pairs,
// which is how GAP writes the relations of a monoid.
static const char NESTED_COMMUTATOR[] = "\\[\\s*+\\[";
// Where no comma parts the relators, a line end does, even after a product sign.
static const char BROKEN_RELATOR[] =
    "\\A[^|:;]*+.(?:[^,;=*\\n]|\\*(?! *+\\n)|\\n(?! *+\\*))*+\\K[*\\n](?=[^,;=]*+\\z)";

static bool refuse_match(const Source *source, const char *pattern, const char *cause,
                         GError **error) {
    g_autoptr(Source) copy = source_copy(source);
    notation_replace(copy, "#.*", notation_append_plain, "");
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0;
    return !g_regex_match(regex, copy->text, 0, &match) ||
           !g_match_info_fetch_pos(match, 0, &start, NULL) ||
           source_fail(copy, copy->text + start, error, "%s", cause);
}

System *presentation_read_system(const Source *source, GError **error) {
    g_auto(Presentation) presentation = {0};
    Reader reader = {&presentation, .as_written = true, .is_monoid = spelling_names_monoid(source)};
    if (!read_presentation(&reader, source, error))
        return NULL;
    Presented kind = reader.is_monoid               ? PRESENTED_MONOID
                     : spelling_names_group(source) ? PRESENTED_GROUP
                     : reader.needs_group           ? PRESENTED_LIKE_GROUP
                                                    : PRESENTED_LIKE_MONOID;
    if (presented_is_group(kind) &&
        !(refuse_match(source, NESTED_COMMUTATOR,
                       "write out a commutator that stands inside square brackets", error) &&
          refuse_match(source, BROKEN_RELATOR, UNCLEAR_LINE_END, error)))
        return NULL;
    return relations_to_system(source->name, kind, presentation.generators, presentation.relations);
}

void presentation_clear(Presentation *presentation) {
    alphabet_free(presentation->generators);
    rules_free(presentation->relations);
    g_clear_pointer(&presentation->notes, g_ptr_array_unref);
}

GArray *presentation_read_words(const Presentation *presentation, const Source *source,
                                GError **error) {
    g_autoptr(Source) plain = spelling_to_plain(source, error);
    if (!plain)
        return NULL;
    g_autoptr(Speller) speller = speller_new(presentation->generators, plain);
    Expander expander = speller_expander(speller, MOST_FAMILY_LETTERS);
    g_autoptr(GArray) words = words_new();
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
