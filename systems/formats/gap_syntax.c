#include "systems/formats/gap_syntax.h"

#include "engine/base/limits.h"
#include "systems/presentation/relations.h"

#define NAME_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_."

typedef struct {
    size_t start;
    size_t length;
} Value;

// A backslash joins two lines. Their line end moves to the next comma, so later lines keep their
// numbers.
static void strip_comments_and_continuations(Source *source) {
    char *out = source->text;
    size_t joined = 0;
    bool in_string = false;
    for (const char *at = source->text; *at;) {
        if (*at == '#' && !in_string) {
            at += strcspn(at, "\n");
        } else if (at[0] == '\\' && at[1] == '\n') {
            at += 2;
            joined++;
        } else {
            char c = *at++;
            *out++ = c;
            in_string = c != '\n' && in_string != (c == '"');
            for (; joined && !in_string && (c == ',' || c == '\n'); joined--)
                *out++ = '\n';
        }
    }
    *out = '\0';
    source->length = (size_t)(out - source->text);
}

GapReader gap_reader_new(const Source *source, GError **error) {
    Source *copy = source_copy(source);
    strip_comments_and_continuations(copy);
    return (GapReader){.source = copy,
                       .rest = range_of(copy->text),
                       .error = error,
                       .names = alphabet_new(),
                       .values = g_array_new(FALSE, FALSE, sizeof(Value))};
}

void gap_reader_clear(GapReader *reader) {
    source_free(reader->source);
    alphabet_free(reader->names);
    g_array_unref(reader->values);
    word_clear(&reader->words);
}

bool gap_starts_with(const Source *source, const char *pattern) {
    const char *at = source->text + strspn(source->text, " \t\n");
    while (*at == '#') {
        at += strcspn(at, "\n");
        at += strspn(at, " \t\n");
    }
    return strstr(at, ":=") && g_regex_match_simple(pattern, at, G_REGEX_RAW | G_REGEX_ANCHORED, 0);
}

const char *gap_place(GapReader *reader) {
    return reader->rest.start += strspn(reader->rest.start, " \t\n");
}

bool gap_take(GapReader *reader, const char *sign) {
    gap_place(reader);
    return range_take(&reader->rest, sign);
}

bool gap_fail_expected(GapReader *reader, const char *what) {
    const char *at = gap_place(reader);
    return source_fail(reader->source, at, reader->error, "expected %s%s", what,
                       *at ? "" : ", but the text ends");
}

bool gap_expect(GapReader *reader, const char *sign) {
    if (gap_take(reader, sign))
        return true;
    g_autofree char *quoted = g_strdup_printf("'%s'", sign);
    return gap_fail_expected(reader, quoted);
}

Range gap_take_name(GapReader *reader) {
    const char *start = gap_place(reader);
    reader->rest.start += strspn(start, NAME_CHARACTERS);
    return (Range){start, reader->rest.start};
}

bool gap_read_string(GapReader *reader, Range *content) {
    if (!gap_take(reader, "\""))
        return gap_fail_expected(reader, "a name in straight double quotes");
    content->start = reader->rest.start;
    content->end = reader->rest.start += strcspn(content->start, "\"\\\n");
    return range_take(&reader->rest, "\"") || gap_fail_expected(reader, "a closing '\"'");
}

bool gap_read_items(GapReader *reader, const char *closer, GapItem item, void *context) {
    while (!gap_take(reader, closer)) {
        if (!item(reader, context))
            return false;
        if (!gap_take(reader, ",") && *gap_place(reader) != *closer)
            return gap_fail_expected(reader, *closer == ']' ? "',' or ']'" : "',' or ')'");
    }
    return true;
}

// It stops at a ":=" outside brackets too, so that a missing comma cannot hide a field.
bool gap_skip_value(GapReader *reader) {
    Range *rest = &reader->rest, string;
    for (size_t depth = 0; *gap_place(reader) && (depth || !strchr(",)]:;", *rest->start));) {
        char c = *rest->start;
        depth += c == '(' || c == '[';
        depth -= c == ')' || c == ']';
        if (c != '"')
            rest->start++;
        else if (!gap_read_string(reader, &string))
            return false;
    }
    return true;
}

void gap_bind(GapReader *reader, Range name, Span word) {
    Letter index = alphabet_intern(reader->names, name.start, range_length(name));
    g_array_set_size(reader->values, (unsigned)alphabet_size(reader->names));
    g_array_index(reader->values, Value, index) = (Value){reader->words.length, word.length};
    word_append(&reader->words, word);
}

// Words are evaluated in place: each function works on the letters of `word` from `start` on.

static bool count_letters(GapReader *reader, uint64_t count, const char *at) {
    reader->letters_made += count;
    return reader->letters_made <= LIMIT_RULE_LETTERS ||
           source_fail(reader->source, at, reader->error,
                       "this makes more than the limit of %d letters", LIMIT_RULE_LETTERS);
}

static bool invert(GapReader *reader, Word *word, size_t start, const char *at) {
    if (start == word->length)
        return true;
    if (!count_letters(reader, word->length - start, at))
        return false;
    word_reverse(&(Word){.letters = word->letters + start, .length = word->length - start});
    for (Letter *letter = word->letters + start; letter < word->letters + word->length; letter++) {
        *letter = reader->inverses ? reader->inverses[*letter] : *letter ^ INVERSE_LETTER;
        if (*letter == NO_LETTER)
            return source_fail(reader->source, at, reader->error,
                               "this needs the inverse of a generator that has none");
    }
    return true;
}

static bool raise_to(GapReader *reader, Word *word, size_t start, int64_t exponent,
                     const char *at) {
    size_t length = word->length - start, total = length * (size_t)ABS(exponent);
    if ((exponent < 0 && !invert(reader, word, start, at)) ||
        !count_letters(reader, MAX(total, length) - length, at))
        return false;
    word_resize(word, start + total);
    for (size_t i = start + length; i < word->length; i++)
        word->letters[i] = word->letters[i - length];
    return true;
}

// Turns u v, where v starts at `middle`, into v^-1 u v, or for a commutator u^-1 v^-1 u v.
static bool conjugate(GapReader *reader, Word *word, size_t start, size_t middle,
                      bool is_commutator, const char *at) {
    g_auto(Word) front = {0};
    Span all = word_span(word);
    word_assign(&front, span_from(all, middle));
    if (is_commutator)
        word_append(&front, span_from((Span){all.letters, middle}, start));
    if (!count_letters(reader, middle - start, at) || !invert(reader, &front, 0, at))
        return false;
    word_splice(word, start, 0, word_span(&front));
    return true;
}

// NOLINTBEGIN(misc-no-recursion): gap_read_word limits the depth
static bool read_call(GapReader *reader, Range function, Word *word) {
    size_t start = word->length;
    if (range_is(function, "One") || range_is(function, "Identity"))
        return range_length(gap_take_name(reader)) || gap_fail_expected(reader, "a name");
    if (range_is(function, "Inverse"))
        return gap_read_word(reader, word) && invert(reader, word, start, function.start);
    if (!range_is(function, "Comm"))
        return source_fail(reader->source, function.start, reader->error,
                           "a word may call only Comm, Inverse, One and Identity");
    if (!gap_read_word(reader, word) || !gap_expect(reader, ","))
        return false;
    size_t middle = word->length;
    return gap_read_word(reader, word) &&
           conjugate(reader, word, start, middle, true, function.start);
}

static bool read_operand(GapReader *reader, Word *word) {
    if (gap_take(reader, "("))
        return gap_read_word(reader, word) && gap_expect(reader, ")");
    Range name = gap_take_name(reader);
    if (!range_length(name))
        return gap_fail_expected(reader, "a word");
    if (range_take(&reader->rest, "("))
        return read_call(reader, name, word) && gap_expect(reader, ")");
    if (range_take(&reader->rest, "[")) { // an entry such as gens[1] is bound under that name
        gap_take_name(reader);
        if (!gap_expect(reader, "]"))
            return false;
        name.end = reader->rest.start;
    }
    Letter index = alphabet_find(reader->names, name.start, range_length(name));
    if (index == NO_LETTER) {
        g_autofree char *shown = range_excerpt(name);
        return source_fail(reader->source, name.start, reader->error,
                           "unknown generator '%s'; a product is written a*b", shown);
    }
    Value value = g_array_index(reader->values, Value, index);
    if (value.length)
        word_append(word, (Span){reader->words.letters + value.start, value.length});
    return count_letters(reader, value.length, name.start);
}

static bool read_factor(GapReader *reader, Word *word) {
    size_t start = word->length;
    if (!read_operand(reader, word))
        return false;
    const char *at = gap_place(reader);
    size_t middle = word->length;
    int64_t exponent = 0;
    if (!gap_take(reader, "^"))
        return true;
    bool bracketed = gap_take(reader, "("), negative = gap_take(reader, "-");
    const char *digits = gap_place(reader);
    for (; g_ascii_isdigit(*reader->rest.start); reader->rest.start++)
        exponent = MIN(exponent * 10 + (*reader->rest.start - '0'), INT32_MAX);
    if (reader->rest.start > digits)
        return (!bracketed || gap_expect(reader, ")")) &&
               raise_to(reader, word, start, negative ? -exponent : exponent, at);
    reader->rest.start = at + 1;
    return read_operand(reader, word) && conjugate(reader, word, start, middle, false, at);
}

bool gap_read_word(GapReader *reader, Word *word) {
    if (reader->depth++ > LIMIT_BRACKET_DEPTH)
        return source_fail(reader->source, gap_place(reader), reader->error,
                           "brackets are nested deeper than the limit of %d", LIMIT_BRACKET_DEPTH);
    for (bool divides = false, more = true; more;) {
        const char *at = gap_place(reader);
        size_t start = word->length;
        if (!read_factor(reader, word) || (divides && !invert(reader, word, start, at)))
            return false;
        divides = gap_take(reader, "/");
        more = divides || gap_take(reader, "*");
    }
    reader->depth--;
    return true;
}
// NOLINTEND(misc-no-recursion)

bool gap_read_relation(GapReader *reader, bool is_relator, Rules *relations) {
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    if (relations->count == LIMIT_RULES)
        return source_fail(reader->source, gap_place(reader), reader->error,
                           "more than the limit of %d rules", LIMIT_RULES);
    if (!is_relator && !gap_take(reader, "["))
        return gap_fail_expected(reader, "a pair of words, such as [b*a, a*b]");
    if (!gap_read_word(reader, &left) ||
        (!is_relator &&
         !(gap_expect(reader, ",") && gap_read_word(reader, &right) && gap_expect(reader, "]"))))
        return false;
    relations_add(relations, word_span(&left), word_span(&right));
    return true;
}

bool gap_is_identifier(const char *name) {
    static const char *const reserved[] = {
        "and",    "atomic",    "break", "continue", "do",    "elif",  "else",   "end",
        "false",  "fi",        "for",   "function", "if",    "in",    "local",  "mod",
        "not",    "od",        "or",    "quit",     "QUIT",  "rec",   "repeat", "readonly",
        "return", "readwrite", "then",  "true",     "until", "while", "IdWord", NULL};
    return (g_ascii_isalpha(*name) || *name == '_') && !name[strspn(name, NAME_CHARACTERS)] &&
           strlen(name) <= LIMIT_NAME_BYTES && !g_strv_contains(reserved, name);
}

static void append_pair(const Alphabet *names, const Span sides[2], const char *one, GString *out) {
    for (size_t side = 0; side < 2; side++) {
        g_string_append(out, side ? ", " : "\n    [");
        if (sides[side].length)
            alphabet_append_word(names, sides[side], "*", out);
        else
            g_string_append(out, one);
    }
    g_string_append(out, "],");
}

void gap_append_relations(const System *system, const Alphabet *names, const char *one,
                          GString *out) {
    const Rules *rules = system->rules;
    g_string_append_c(out, '[');
    for (RuleId id = 0; id < rules->count; id++)
        append_pair(names, (Span[]){rules_left(rules, id), rules_right(rules, id)}, one, out);
    if (system->neutral != NO_LETTER)
        append_pair(names, (Span[]){{&system->neutral, 1}, {0}}, one, out);
    if (out->str[out->len - 1] == ',')
        g_string_append(g_string_truncate(out, out->len - 1), "\n  ");
    g_string_append_c(out, ']');
}
