// The ARI format: a word is nested unary symbols round a variable, its first letter outermost.
#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/format.h"

// Functions here return a fault, with `token` at its place, or NULL.
typedef struct {
    const char *at;
    const char *token; // where the latest one starts
    char kind;         // '(', ')', 'n' a name, '"' a string, '|' an unclosed quote, NUL the end
    Range name;
    Collector collector;
} Reader;

static char next_token(Reader *reader) {
    const char *at = reader->at;
    while (*at == ';' || g_unichar_isspace(g_utf8_get_char(at)))
        at = *at == ';' ? at + strcspn(at, "\n") : g_utf8_next_char(at);
    reader->token = at;
    reader->kind = (char)(strchr("()", *at) ? *at : 'n');
    reader->name = (Range){at, at};
    if (*at == '|' || *at == '"') {
        const char *close = strchr(at + 1, *at);
        if (*at == '"')
            reader->kind = '"';
        if (!close)
            reader->kind = '|';
        reader->name = (Range){at + 1, close ? close : at + 1};
        at = reader->name.end + (close != NULL);
    } else if (reader->kind == 'n') {
        while (!strchr("();", *at) && !g_unichar_isspace(g_utf8_get_char(at)))
            at = g_utf8_next_char(at);
        reader->name.end = at;
    } else {
        at += *at != '\0';
    }
    reader->at = at;
    return reader->kind;
}

static bool next_is(Reader *reader, const char *name) {
    return next_token(reader) == 'n' && range_is(reader->name, name);
}

static bool is_declared(const Reader *reader) {
    return alphabet_find(reader->collector.alphabet, reader->name.start,
                         range_length(reader->name)) != NO_LETTER;
}

static const char *close_bracket(Reader *reader) {
    return next_token(reader) == ')' ? NULL : "expected ')'";
}

static const char *read_term(Reader *reader, Word *side, Range *variable) {
    while (next_token(reader) == '(') {
        if (next_token(reader) != 'n' || !is_declared(reader))
            return "expected a symbol that (fun ...) has declared";
        const char *fault = collector_letter(&reader->collector, reader->name, side);
        if (fault)
            return fault;
    }
    if (reader->kind != 'n' || is_declared(reader))
        return "expected a variable, or a symbol and its argument in brackets";
    *variable = reader->name;
    for (size_t depth = side->length; depth; depth--)
        if (close_bracket(reader))
            return reader->kind ? NOT_UNARY : "expected ')'";
    return NULL;
}

static const char *read_rule(Reader *reader) {
    const char *start = reader->token;
    Range variables[2];
    for (size_t i = 0; i < 2; i++) {
        const char *fault = read_term(reader, &reader->collector.sides[i], &variables[i]);
        if (fault)
            return fault;
    }
    if (next_token(reader) == 'n' && range_is(reader->name, ":cost")) {
        if (!next_is(reader, "1"))
            return range_is(reader->name, "0") ? RELATIVE_RULES_REFUSED
                                               : "costs other than 1 are not supported";
        next_token(reader);
    }
    if (reader->kind != ')')
        return "expected ')': conditions and annotations of rules are not supported";
    reader->token = start;
    if (range_length(variables[0]) != range_length(variables[1]) ||
        memcmp(variables[0].start, variables[1].start, range_length(variables[0])) != 0)
        return "the two sides must end in the same variable";
    return collector_end_rule(&reader->collector);
}

static const char *read_symbol(Reader *reader) {
    // An earlier rule could have taken this name for its variable.
    if (reader->collector.rules->count)
        return "every (fun ...) must come before the rules";
    if (next_token(reader) != 'n')
        return "expected the symbol's name";
    const char *fault = collector_letter(&reader->collector, reader->name, NULL);
    if (fault || !next_is(reader, "1"))
        return fault ? fault : NOT_UNARY;
    return close_bracket(reader) ? "expected ')': theories and replacement maps are not supported"
                                 : NULL;
}

static const char *skip_block(Reader *reader) {
    for (size_t depth = 1; depth; depth += (size_t)(reader->kind == '(') - (reader->kind == ')'))
        if (!next_token(reader) || reader->kind == '|')
            return "expected ')'";
    return NULL;
}

static const char *read_block(Reader *reader) {
    if (reader->kind != '(' || next_token(reader) != 'n')
        return "expected (format ...), (fun ...) or (rule ...)";
    if (range_is(reader->name, "format")) {
        if (!next_is(reader, "TRS") && !range_is(reader->name, "SRS"))
            return "only the format TRS is supported";
        return close_bracket(reader)
                   ? "expected ')': a strategy or another annotation of the format is not supported"
                   : NULL;
    }
    if (range_is(reader->name, "fun"))
        return read_symbol(reader);
    if (range_is(reader->name, "rule"))
        return read_rule(reader);
    return range_is(reader->name, "meta-info")
               ? skip_block(reader)
               : "this kind of block is not supported; there are format, fun and rule";
}

static System *read_ari(const Source *source, GError **error) {
    Reader reader = {.at = source->text, .collector = collector_new()};
    const char *fault = NULL;
    while (!fault && next_token(&reader))
        fault = read_block(&reader);
    if (reader.kind == '|')
        fault = "this quotation is not closed";
    return collector_finish(&reader.collector, source, fault, reader.token, error);
}

static bool recognise(const Source *source) {
    Reader reader = {.at = source->text};
    return next_token(&reader) == '(' &&
           (next_is(&reader, "format") || range_is(reader.name, "meta-info"));
}

static bool can_spell(const char *name) {
    return !collector_check_name(range_of(name)) && !strpbrk(name, "\\();");
}

static void append_symbol(GString *out, const char *name) {
    static const char *const keywords[] = {"format", "fun",   "rule", "sort",
                                           "theory", "prule", NULL};
    bool is_simple = g_ascii_isalpha(*name) &&
                     !name[strspn(name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_")] &&
                     !g_strv_contains(keywords, name);
    g_string_append_printf(out, is_simple ? "%s" : "|%s|", name);
}

static void append_term(GString *out, const Alphabet *names, Span word, const char *variable) {
    for (size_t i = 0; i < word.length; i++) {
        g_string_append(out, " (");
        append_symbol(out, alphabet_name(names, word.letters[i]));
    }
    g_string_append_printf(out, " %s", variable);
    for (size_t i = 0; i < word.length; i++)
        g_string_append_c(out, ')');
}

static void write_ari(const System *system, const GPtrArray *notes, GString *out) {
    g_autoptr(Alphabet) names = export_names(system, notes, can_spell, "; ", out);
    g_autofree char *variable = export_variable(names);
    g_string_append(out, "(format TRS)\n");
    for (Letter letter = 0; letter < alphabet_size(names); letter++) {
        g_string_append(out, "(fun ");
        append_symbol(out, alphabet_name(names, letter));
        g_string_append(out, " 1)\n");
    }
    for (RuleId id = 0; id < system->rules->count; id++) {
        g_string_append(out, "(rule");
        append_term(out, names, rules_left(system->rules, id), variable);
        append_term(out, names, rules_right(system->rules, id), variable);
        g_string_append(out, ")\n");
    }
}

const Format FORMAT_ARI = {"ari", {"ari"}, recognise, read_ari, write_ari, 8};
