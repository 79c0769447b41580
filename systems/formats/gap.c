// A script for GAP that defines a free monoid or group, and one quotient of it.
#include "engine/base/limits.h"
#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/format.h"
#include "systems/formats/gap_syntax.h"
#include "systems/presentation/relations.h"

enum {
    // Each is bound under three names, and in a group it makes two letters.
    MOST_GENERATORS = LIMIT_LETTERS / 10
};

typedef struct {
    Presented kind;
    char *free_name; // of the variable that holds the free monoid or group
    Alphabet *generators;
    Word no_inverses;
    char *list_name; // of the variable that holds `relations`, or NULL
    Rules *relations;
    bool has_quotient;
} Script;

static void script_clear(Script *script) {
    g_free(script->free_name);
    alphabet_free(script->generators);
    word_clear(&script->no_inverses);
    g_free(script->list_name);
    rules_free(script->relations);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Script, script_clear)

static bool add_generator(GapReader *reader, Script *script, Range name, const char *at) {
    size_t count = alphabet_size(script->generators);
    const char *fault = collector_check_name(name);
    if (fault)
        return source_fail(reader->source, at, reader->error, "%s", fault);
    if (count == MOST_GENERATORS)
        return source_fail(reader->source, at, reader->error,
                           "more than the limit of %d generators", MOST_GENERATORS);
    word_push(&script->no_inverses, NO_LETTER);
    return alphabet_intern(script->generators, name.start, range_length(name)) == count ||
           source_fail(reader->source, at, reader->error, "this generator is listed twice");
}

static bool read_generator(GapReader *reader, void *script) {
    Range name;
    return gap_read_string(reader, &name) && add_generator(reader, script, name, name.start);
}

// A rank and perhaps a prefix, as in FreeGroup(2, "x"). GAP's own prefixes are f, m and s.
static bool read_rank(GapReader *reader, Script *script) {
    Range rank = gap_take_name(reader);
    char *end = NULL;
    uint64_t count = g_ascii_strtoull(rank.start, &end, 10);
    if (end != rank.end)
        return source_fail(reader->source, rank.start, reader->error,
                           "expected a number of generators");
    Range prefix = range_of(script->kind == PRESENTED_GROUP    ? "f"
                            : script->kind == PRESENTED_MONOID ? "m"
                                                               : "s");
    if (gap_take(reader, ",") && !gap_read_string(reader, &prefix))
        return false;
    for (unsigned i = 1; i <= count; i++) {
        g_autofree char *name =
            g_strdup_printf("%.*s%u", (int)range_length(prefix), prefix.start, i);
        if (!add_generator(reader, script, range_of(name), rank.start))
            return false;
    }
    return gap_expect(reader, ")");
}

// Binds each generator to its number, between the stem with `before`, and `after`.
static void bind_numbers(GapReader *reader, const Script *script, Range stem, const char *before,
                         const char *after) {
    for (Letter g = 0; g < alphabet_size(script->generators); g++) {
        g_autofree char *name = g_strdup_printf("%.*s%s%u%s", (int)range_length(stem), stem.start,
                                                before, g + 1, after);
        gap_bind(reader, range_of(name), (Span){&g, 1});
    }
}

static void bind_names(GapReader *reader, const Script *script) {
    for (Letter g = 0; g < alphabet_size(script->generators); g++)
        gap_bind(reader, range_of(alphabet_name(script->generators, g)), (Span){&g, 1});
}

static bool read_free(GapReader *reader, Script *script) {
    Range variable = gap_take_name(reader);
    bool assigns = range_length(variable) && range_length(variable) <= LIMIT_NAME_BYTES &&
                   gap_take(reader, ":=");
    if (assigns && gap_take(reader, "FreeGroup"))
        script->kind = PRESENTED_GROUP;
    else if (assigns && gap_take(reader, "FreeSemigroup"))
        script->kind = PRESENTED_SEMIGROUP;
    else if (!assigns || !gap_take(reader, "FreeMonoid"))
        return gap_fail_expected(reader,
                                 "F := FreeMonoid(...), FreeGroup(...) or FreeSemigroup(...)");
    if (!gap_expect(reader, "("))
        return false;
    bool is_read = false;
    if (g_ascii_isdigit(*gap_place(reader)))
        is_read = read_rank(reader, script);
    else if (gap_take(reader, "["))
        is_read = gap_read_items(reader, "]", read_generator, script) && gap_expect(reader, ")");
    else
        is_read = gap_read_items(reader, ")", read_generator, script);
    script->free_name = g_strndup(variable.start, range_length(variable));
    reader->inverses = script->kind == PRESENTED_GROUP ? NULL : script->no_inverses.letters;
    bind_names(reader, script);
    bind_numbers(reader, script, variable, ".", "");
    return is_read;
}

static bool read_relation(GapReader *reader, void *context) {
    Script *script = context;
    return gap_read_relation(reader, script->kind == PRESENTED_GROUP, script->relations);
}

// After the opening bracket. It takes the place of any earlier list.
static bool read_list(GapReader *reader, Script *script, Range variable) {
    rules_free(script->relations);
    script->relations = rules_new();
    g_free(script->list_name);
    script->list_name = g_strndup(variable.start, range_length(variable));
    return gap_read_items(reader, "]", read_relation, script);
}

static bool read_quotient(GapReader *reader, Script *script) {
    script->has_quotient = true;
    if (gap_take(reader, "["))
        return read_list(reader, script, (Range){0});
    Range name = gap_take_name(reader);
    return (script->list_name && range_is(name, script->list_name)) ||
           source_fail(reader->source, name.start, reader->error,
                       "expected a list of relations, or the name of the last such list");
}

// Each of these two moves on only if it returns true.

static bool take_quotient_sign(GapReader *reader, const Script *script) {
    GapReader ahead = *reader;
    if (!range_is(gap_take_name(&ahead), script->free_name) || !gap_take(&ahead, "/"))
        return false;
    reader->rest = ahead.rest;
    return true;
}

// A call on the free monoid or group.
static bool take_call(GapReader *reader, const Script *script, const char *function) {
    GapReader ahead = *reader;
    Range name = gap_take_name(&ahead);
    if (!range_is(name, function) || !gap_take(&ahead, "(") ||
        !range_is(gap_take_name(&ahead), script->free_name) || !gap_take(&ahead, ")"))
        return false;
    reader->rest = ahead.rest;
    return true;
}

// One short statement binds every generator, so their number is limited.
static bool may_bind_all(GapReader *reader, const Script *script) {
    return reader->words.length + alphabet_size(script->generators) <= LIMIT_LETTERS ||
           source_fail(reader->source, gap_place(reader), reader->error,
                       "the variables hold more than the limit of %d letters", LIMIT_LETTERS);
}

static bool read_statement(GapReader *reader, Script *script) {
    static const char *const listers[] = {[PRESENTED_MONOID] = "GeneratorsOfMonoid",
                                          [PRESENTED_SEMIGROUP] = "GeneratorsOfSemigroup",
                                          [PRESENTED_GROUP] = "GeneratorsOfGroup"};
    if (take_quotient_sign(reader, script))
        return read_quotient(reader, script);
    if (take_call(reader, script, "AssignGeneratorVariables")) {
        bind_names(reader, script);
        return may_bind_all(reader, script);
    }
    Range variable = gap_take_name(reader);
    if (!range_length(variable) || range_length(variable) > LIMIT_NAME_BYTES ||
        !gap_take(reader, ":="))
        return source_fail(reader->source, variable.start, reader->error,
                           "before the quotient, only words, generators and a list of relations "
                           "may be assigned");
    if (take_quotient_sign(reader, script))
        return read_quotient(reader, script);
    if (gap_take(reader, "["))
        return read_list(reader, script, variable);
    if (take_call(reader, script, listers[script->kind])) {
        bind_numbers(reader, script, variable, "[", "]");
        return may_bind_all(reader, script);
    }
    g_auto(Word) word = {0};
    if (!gap_read_word(reader, &word))
        return false;
    gap_bind(reader, variable, word_span(&word));
    return true;
}

static bool end_statement(GapReader *reader) {
    if (*gap_place(reader) && !gap_expect(reader, ";"))
        return false;
    while (gap_take(reader, ";"))
        continue;
    return true;
}

// What follows the quotient cannot change it, so it is left unread unless it may make another.
static bool read_script(GapReader *reader, Script *script) {
    while (gap_take(reader, "LoadPackage"))
        if (!gap_skip_value(reader) || !end_statement(reader))
            return false;
    if (!read_free(reader, script) || !script->free_name || !end_statement(reader))
        return false;
    while (!script->has_quotient && *gap_place(reader))
        if (!read_statement(reader, script) || !end_statement(reader))
            return false;
    if (script->list_name && !script->has_quotient)
        return gap_fail_expected(reader, "a quotient by the relations, as in G := F / rels;");
    const char *second = strchr(gap_place(reader), '/');
    return !second || source_fail(reader->source, second, reader->error,
                                  "a second quotient; a file can define only one");
}

static System *read_gap(const Source *source, GError **error) {
    g_auto(GapReader) reader = gap_reader_new(source, error);
    g_auto(Script) script = {.generators = alphabet_new(), .relations = rules_new()};
    return read_script(&reader, &script)
               ? relations_to_system(source->name, script.kind, script.generators, script.relations)
               : NULL;
}

static bool recognise(const Source *source) {
    return gap_starts_with(
        source,
        "(?:LoadPackage\\(.*+\\s*+)*+\\w++\\s*+:=\\s*+Free(?:Group|Monoid|Semigroup)\\s*+\\(");
}

static bool can_spell(const char *name) {
    return !collector_check_name(range_of(name)) && !strpbrk(name, "\"\\");
}

// Words are written in F.1, F.2, …, since GAP keeps names such as E, X and Z for itself.
static void write_gap(const System *system, const GPtrArray *notes, GString *out) {
    g_autoptr(Alphabet) names = export_names(system, notes, can_spell, "# ", out);
    g_autoptr(Alphabet) numbered = alphabet_new();
    g_string_append(out, "F := FreeMonoid([");
    for (Letter letter = 0; letter < alphabet_size(names); letter++) {
        g_string_append_printf(out, "%s\"%s\"", letter ? ", " : "", alphabet_name(names, letter));
        g_autofree char *name = g_strdup_printf("F.%u", letter + 1);
        alphabet_intern(numbered, name, strlen(name));
    }
    g_string_append(out, "]);;\nrelations := ");
    gap_append_relations(system, numbered, "One(F)", out);
    g_string_append(out, ";;\nM := F / relations;;\n");
}

const Format FORMAT_GAP = {"gap", {"g", "gap"}, recognise, read_gap, write_gap, 16};
