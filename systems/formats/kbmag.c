// The record of a rewriting system in KBMAG: _RWS := rec(isRWS := true, generatorOrder := …).
#include "engine/base/limits.h"
#include "engine/base/suggest.h"
#include "engine/core/inverses.h"
#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/format.h"
#include "systems/formats/gap_syntax.h"
#include "systems/presentation/relations.h"

// The other fields only tune KBMAG, or belong to an order that qrw lacks.
typedef enum {
    IS_RWS,
    GENERATORS,
    INVERSES,
    EQUATIONS,
    ORDERING,
    FIELD_COUNT
} Field;
static const char *const FIELDS[] = {"isRWS", "generatorOrder", "inverses", "equations",
                                     "ordering"};

// The first three need no other field.
static const char *const ORDERINGS[] = {
    "shortlex", "recursive", "rt_recursive", "wtlex", "wreathprod", "none", NULL};
static const char INVERSE_SUFFIX[] = "^-1";

typedef struct {
    const char *values[FIELD_COUNT]; // where each starts, or NULL
    Alphabet *generators;            // named as in the file
    Word inverses;                   // of each generator, or NO_LETTER
    Letter inverses_read;
    Rules *equations;
    const char *ordering;
} Record;

static void record_clear(Record *record) {
    alphabet_free(record->generators);
    word_clear(&record->inverses);
    rules_free(record->equations);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Record, record_clear)

static bool find_field(GapReader *reader, void *context) {
    Record *record = context;
    Range name = gap_take_name(reader);
    if (!range_length(name))
        return gap_fail_expected(reader, "the name of a field");
    if (!gap_expect(reader, ":="))
        return false;
    g_autofree char *typed = range_excerpt(name);
    Suggestion suggestion = {.typed = typed};
    for (Field field = 0; field < FIELD_COUNT; field++) {
        suggestion_offer(&suggestion, FIELDS[field]);
        if (!range_is(name, FIELDS[field]))
            continue;
        if (record->values[field])
            return source_fail(reader->source, name.start, reader->error, "a second field '%s'",
                               typed);
        record->values[field] = gap_place(reader);
        return gap_skip_value(reader);
    }
    if (range_is(name, "isFSA"))
        return source_fail(reader->source, name.start, reader->error,
                           "this is an automaton, not a rewriting system");
    g_autofree char *hint = suggestion_hint(&suggestion);
    return *hint ? source_fail(reader->source, name.start, reader->error, "unknown field '%s'%s",
                               typed, hint)
                 : gap_skip_value(reader);
}

static bool find_fields(GapReader *reader, Record *record) {
    Range name = gap_take_name(reader);
    if (!range_length(name) || !gap_take(reader, ":=") || !gap_take(reader, "rec"))
        return gap_fail_expected(reader, "a record, as in _RWS := rec(isRWS := true, ...);");
    if (!gap_expect(reader, "(") || !gap_read_items(reader, ")", find_field, record))
        return false;
    while (gap_take(reader, ";"))
        continue;
    if (*gap_place(reader))
        return gap_fail_expected(reader, "nothing after the record");
    for (Field field = 0; field < ORDERING; field++)
        if (!record->values[field])
            return source_fail(reader->source, name.start, reader->error,
                               "this record has no field '%s'", FIELDS[field]);
    return true;
}

// A generator may be named a^-1. NULL after an error; release it with g_free.
static char *read_generator_name(GapReader *reader) {
    Range name = gap_take_name(reader);
    const char *fault = !range_length(name)        ? "expected the name of a generator"
                        : range_is(name, "IdWord") ? "IdWord is the empty word, not a generator"
                                                   : collector_check_name(name);
    if (fault) {
        source_fail(reader->source, name.start, reader->error, "%s", fault);
        return NULL;
    }
    return g_strdup_printf("%.*s%s", (int)range_length(name), name.start,
                           gap_take(reader, INVERSE_SUFFIX) ? INVERSE_SUFFIX : "");
}

static bool read_generator(GapReader *reader, void *context) {
    Record *record = context;
    const char *at = gap_place(reader);
    g_autofree char *name = read_generator_name(reader);
    if (!name)
        return false;
    Letter letter = alphabet_intern(record->generators, name, strlen(name));
    if (letter < record->inverses.length)
        return source_fail(reader->source, at, reader->error, "the generator '%s' is listed twice",
                           name);
    if (letter == LIMIT_LETTERS)
        return source_fail(reader->source, at, reader->error,
                           "more than the limit of %d different letters", LIMIT_LETTERS);
    word_push(&record->inverses, NO_LETTER);
    gap_bind(reader, range_of(name), (Span){&letter, 1});
    return true;
}

static bool read_inverse(GapReader *reader, void *context) {
    Record *record = context;
    const char *at = gap_place(reader);
    Letter letter = record->inverses_read++;
    if (*at == ',')
        return true;
    if (letter >= record->inverses.length)
        return source_fail(reader->source, at, reader->error,
                           "there are more inverses than generators");
    g_autofree char *name = read_generator_name(reader);
    if (!name)
        return false;
    record->inverses.letters[letter] = alphabet_find(record->generators, name, strlen(name));
    return record->inverses.letters[letter] != NO_LETTER ||
           source_fail(reader->source, at, reader->error, "'%s' is not in generatorOrder", name);
}

static bool check_inverses(GapReader *reader, const Record *record) {
    const Letter *inverses = record->inverses.letters;
    for (Letter letter = 0; letter < record->inverses.length; letter++) {
        const char *name = alphabet_name(record->generators, letter);
        Letter inverse = inverses[letter];
        if (inverse != NO_LETTER && inverses[inverse] != letter)
            return source_fail(reader->source, record->values[INVERSES], reader->error,
                               "'%s' has the inverse '%s', so that must have the inverse '%s'",
                               name, alphabet_name(record->generators, inverse), name);
        size_t stem = strcspn(name, "^");
        if (name[stem] &&
            (inverse == NO_LETTER || inverse != alphabet_find(record->generators, name, stem)))
            return source_fail(reader->source, record->values[INVERSES], reader->error,
                               "'%s' must have the inverse '%.*s'", name, (int)stem, name);
    }
    return true;
}

static bool read_equation(GapReader *reader, void *context) {
    return gap_read_relation(reader, false, ((Record *)context)->equations);
}

static bool read_ordering(GapReader *reader, Record *record) {
    Range name;
    if (!gap_read_string(reader, &name))
        return false;
    for (const char *const *known = ORDERINGS; *known; known++)
        if (range_is(name, *known))
            record->ordering = *known;
    return record->ordering ||
           source_fail(
               reader->source, name.start, reader->error,
               "KBMAG's orderings are shortlex, recursive, rt_recursive, wtlex and wreathprod");
}

static bool read_value(GapReader *reader, Record *record, Field field) {
    static const GapItem items[FIELD_COUNT] = {
        [GENERATORS] = read_generator, [INVERSES] = read_inverse, [EQUATIONS] = read_equation};
    if (field == IS_RWS)
        return gap_expect(reader, "true");
    if (field == ORDERING)
        return read_ordering(reader, record);
    reader->inverses = record->inverses.letters;
    return gap_expect(reader, "[") && gap_read_items(reader, "]", items[field], record) &&
           (field != INVERSES || check_inverses(reader, record));
}

static bool read_values(GapReader *reader, Record *record) {
    gap_bind(reader, range_of("IdWord"), (Span){0});
    for (Field field = 0; field < FIELD_COUNT && record->values[field]; field++) {
        reader->rest.start = record->values[field];
        if (!read_value(reader, record, field))
            return false;
        if (!gap_take(reader, ",") && !gap_take(reader, ")"))
            return gap_fail_expected(reader, "',' or ')'");
    }
    return true;
}

// The cancelling rules that are not among the equations, and then the equations.
static Rules *list_rules(const Record *record) {
    const Rules *equations = record->equations;
    g_auto(Word) missing = {0};
    word_assign(&missing, word_span(&record->inverses));
    for (RuleId id = 0; id < equations->count; id++) {
        Letter *inverse = &missing.letters[rules_left(equations, id).letters[0]];
        if (*inverse == inverses_cancelled_by(equations, id))
            *inverse = NO_LETTER;
    }
    Rules *rules = rules_new();
    for (Letter letter = 0; letter < missing.length; letter++)
        if (missing.letters[letter] != NO_LETTER)
            rules_add(rules, (Span){(Letter[]){letter, missing.letters[letter]}, 2}, (Span){0});
    for (RuleId id = 0; id < equations->count; id++)
        rules_add(rules, rules_left(equations, id), rules_right(equations, id));
    return rules;
}

// No letter can be named a^-1, so it takes the name that it has in other groups.
static Alphabet *name_letters(const Alphabet *generators, char **read_as) {
    g_autoptr(Alphabet) taken = alphabet_copy(generators, NO_LETTER);
    Alphabet *letters = alphabet_new();
    for (Letter letter = 0; letter < alphabet_size(generators); letter++) {
        const char *name = alphabet_name(generators, letter);
        if (g_str_has_suffix(name, INVERSE_SUFFIX)) {
            g_autofree char *stem = g_strndup(name, strcspn(name, "^"));
            name = relations_name_inverse(taken, stem, true);
            if (!*read_as)
                *read_as =
                    g_strdup_printf("a KBMAG record in which %s^-1 is the letter %s", stem, name);
        }
        alphabet_intern(letters, name, strlen(name));
    }
    return letters;
}

static System *read_kbmag(const Source *source, GError **error) {
    g_auto(GapReader) reader = gap_reader_new(source, error);
    g_auto(Record) record = {.generators = alphabet_new(), .equations = rules_new()};
    if (!find_fields(&reader, &record) || !read_values(&reader, &record))
        return NULL;
    char *read_as = NULL;
    Alphabet *letters = name_letters(record.generators, &read_as);
    System *system = relations_finish(source->name, letters, list_rules(&record));
    system->read_as = read_as;
    system->order_hint = record.ordering;
    return system;
}

static bool recognise(const Source *source) {
    return gap_starts_with(source, "[\\w.]++\\s*+:=\\s*+rec\\s*+\\(");
}

static void append_inverses(const System *system, const Alphabet *names, GString *out) {
    g_autofree Letter *inverses = inverses_find(system);
    for (Letter letter = 0, commas = 0; letter < alphabet_size(names); letter++) {
        if (inverses[letter] == NO_LETTER)
            continue;
        for (; commas < letter; commas++)
            g_string_append_c(out, ',');
        g_string_append(out, alphabet_name(names, inverses[letter]));
    }
}

static void write_kbmag(const System *system, const GPtrArray *notes, GString *out) {
    g_autoptr(Alphabet) names = export_names(system, notes, gap_is_identifier, "# ", out);
    const char *ordering = system->order_hint ? system->order_hint : ORDERINGS[0];
    if (g_strv_contains(ORDERINGS + 3, ordering)) {
        g_string_append_printf(out, "# the ordering %s is replaced by shortlex\n", ordering);
        ordering = ORDERINGS[0];
    }
    g_string_append_printf(
        out, "_RWS := rec(\n  isRWS := true,\n  ordering := \"%s\",\n  generatorOrder := [",
        ordering);
    for (Letter letter = 0; letter < alphabet_size(names); letter++)
        g_string_append_printf(out, "%s%s", letter ? "," : "", alphabet_name(names, letter));
    g_string_append(out, "],\n  inverses := [");
    append_inverses(system, names, out);
    g_string_append(out, "],\n  equations := ");
    gap_append_relations(system, names, "IdWord", out);
    g_string_append(out, "\n);\n");
}

const Format FORMAT_KBMAG = {"kbmag", {"kbmag", "rws"}, recognise, read_kbmag, write_kbmag, 16};
