// The plain format of the Termination Problem Database: (RULES a b -> b a, ...), or with unary
// terms, (VAR x) (RULES a(b(x)) -> b(a(x)) ...).
#include "engine/base/limits.h"
#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/format.h"
#include "systems/formats/qrw_outline.h"

typedef struct {
    const Source *source;
    const char *at;
    Collector collector;
    Alphabet *variables; // NULL before a VAR block
} Reader;

static void skip_space(Reader *reader) {
    while (g_unichar_isspace(g_utf8_get_char(reader->at)))
        reader->at = g_utf8_next_char(reader->at);
}

static Range take_name(Reader *reader) {
    skip_space(reader);
    Range name = {reader->at, reader->at};
    while (!strchr("(),", *name.end) && !g_unichar_isspace(g_utf8_get_char(name.end)) &&
           strncmp(name.end, "->", 2) != 0)
        name.end = g_utf8_next_char(name.end);
    reader->at = name.end;
    return name;
}

// What would pass for a letter, but is surely meant as syntax.
static const char *misplaced_sign(Range name) {
    if (range_is(name, "|"))
        return "'|' starts a condition, and conditions are not supported";
    if (memchr(name.start, '"', range_length(name)))
        return "a letter cannot hold a quotation mark";
    if (outline_is_arrow(name))
        return "the only arrow is '->'";
    if (strchr("-<", name.end[-1]) && *name.end == '-')
        return "the only arrow is '->'; if this is a letter, put a space after it";
    return NULL;
}

static const char *read_side(Reader *reader, Word *side) {
    for (Range name; range_length(name = take_name(reader));) {
        const char *fault = misplaced_sign(name);
        if (!fault)
            fault = collector_letter(&reader->collector, name, side);
        if (fault) {
            reader->at = name.start;
            return fault;
        }
    }
    return !*reader->at         ? "the bracket of RULES is not closed"
           : *reader->at == '(' ? "letters take no arguments here: for terms, start with (VAR x)"
                                : NULL;
}

// Like the other readers of a block, stops at its closing bracket, or at a fault that it returns.
static const char *read_rules(Reader *reader) {
    for (skip_space(reader); *reader->at != ')'; skip_space(reader)) {
        const char *start = reader->at, *fault = read_side(reader, &reader->collector.sides[0]);
        if (fault || *reader->at != '-')
            return fault ? fault : "this rule has no '->'";
        if (reader->at[2] == '=')
            return RELATIVE_RULES_REFUSED;
        reader->at += 2;
        fault = read_side(reader, &reader->collector.sides[1]);
        if (fault || *reader->at == '-')
            return fault ? fault
                         : "a second '->' in one rule: is a comma missing before this rule?";
        if ((fault = collector_end_rule(&reader->collector))) {
            reader->at = start;
            return fault;
        }
        reader->at += *reader->at == ',';
    }
    return NULL;
}

static Letter find_variable(const Reader *reader, Range name) {
    return alphabet_find(reader->variables, name.start, range_length(name));
}

static const char *read_term(Reader *reader, Word *side, Letter *variable) {
    Range name = take_name(reader);
    for (skip_space(reader); range_length(name) && *reader->at == '('; skip_space(reader)) {
        const char *fault = find_variable(reader, name) == NO_LETTER
                                ? collector_letter(&reader->collector, name, side)
                                : "a variable takes no argument";
        if (fault) {
            reader->at = name.start;
            return fault;
        }
        reader->at++;
        name = take_name(reader);
    }
    if ((*variable = find_variable(reader, name)) == NO_LETTER) {
        reader->at = name.start;
        return range_length(name) ? NOT_UNARY : "expected a symbol or a variable";
    }
    for (size_t open = side->length; open; open--, skip_space(reader)) {
        if (*reader->at != ')')
            return *reader->at == ',' ? NOT_UNARY : "expected ')'";
        reader->at++;
    }
    return NULL;
}

static const char *read_term_rule(Reader *reader) {
    Letter left = NO_LETTER, right = NO_LETTER;
    const char *start = reader->at, *fault = read_term(reader, &reader->collector.sides[0], &left);
    if (fault || strncmp(reader->at, "->", 2) != 0)
        return fault ? fault : "this rule has no '->'";
    if (reader->at[2] == '=')
        return RELATIVE_RULES_REFUSED;
    reader->at += 2;
    if ((fault = read_term(reader, &reader->collector.sides[1], &right)))
        return fault;
    if (*reader->at == '|')
        return misplaced_sign(range_of("|"));
    fault = left == right ? collector_end_rule(&reader->collector)
                          : "the two sides must end in the same variable";
    reader->at = fault ? start : reader->at + (*reader->at == ',');
    return fault;
}

static const char *read_term_rules(Reader *reader) {
    const char *fault = NULL;
    for (skip_space(reader); *reader->at != ')' && !(fault = read_term_rule(reader));)
        skip_space(reader);
    return fault;
}

static const char *read_variables(Reader *reader) {
    if (reader->collector.rules->count)
        return "VAR must come before RULES";
    if (!reader->variables)
        reader->variables = alphabet_new();
    for (Range name; range_length(name = take_name(reader));) {
        if (alphabet_intern(reader->variables, name.start, range_length(name)) >= LIMIT_LETTERS)
            return "more variables than the limit on different letters";
    }
    return *reader->at == ')' ? NULL : "expected the name of a variable, or ')'";
}

static const char *skip_comment(Reader *reader) {
    const char *at = reader->at;
    for (size_t depth = 1; *at; at++) {
        size_t quoted = *at == '"' ? strcspn(at + 1, "\"\n") + 1 : 0;
        if (quoted && at[quoted] == '"')
            at += quoted;
        else if (!(depth += (size_t)(*at == '(') - (*at == ')')))
            break;
    }
    if (!*at)
        return "this block's bracket is not closed";
    reader->at = at;
    return NULL;
}

static bool is_keyword(Range name, const char *keyword) {
    return range_length(name) == strlen(keyword) &&
           !g_ascii_strncasecmp(name.start, keyword, strlen(keyword));
}

static const char *read_block(Reader *reader) {
    if (*reader->at != '(')
        return "expected a block such as (RULES ...)";
    reader->at++;
    Range keyword = take_name(reader);
    if (is_keyword(keyword, "RULES"))
        return reader->variables ? read_term_rules(reader) : read_rules(reader);
    if (is_keyword(keyword, "VAR"))
        return read_variables(reader);
    const char *fault = NULL;
    if (is_keyword(keyword, "STRATEGY") && !is_keyword(take_name(reader), "FULL"))
        fault = "a STRATEGY annotation is not supported: every order of rewriting is considered";
    if (is_keyword(keyword, "RULE"))
        fault = "this block would be a comment; the rules stand in (RULES ...)";
    if (is_keyword(keyword, "THEORY") || is_keyword(keyword, "EQUATIONS"))
        fault = "rewriting modulo a THEORY or EQUATIONS is not supported";
    reader->at = fault ? keyword.start : reader->at;
    return fault ? fault : skip_comment(reader);
}

static System *read_srs(const Source *source, GError **error) {
    Reader reader = {source, source->text, collector_new(), NULL};
    const char *fault = NULL;
    for (skip_space(&reader); *reader.at && !(fault = read_block(&reader)); skip_space(&reader))
        reader.at++;
    alphabet_free(reader.variables);
    return collector_finish(&reader.collector, source, fault, reader.at, error);
}

static bool recognise(const Source *source) {
    return source->text[strspn(source->text, " \t\n")] == '(' &&
           g_regex_match_simple("\\(\\s*RULES[\\s)]", source->text, G_REGEX_CASELESS, 0);
}

// Other tools take the format's keywords for syntax wherever they stand.
static bool can_spell(const char *name) {
    static const char *const keywords[] = {
        "RULES",     "VAR",       "THEORY",   "EQUATIONS",        "STRATEGY",  "COMMENT", "FULL",
        "INNERMOST", "OUTERMOST", "LEFTMOST", "CONTEXTSENSITIVE", "RIGHTMOST", "==",      NULL};
    return !g_strv_contains(keywords, name) && !collector_check_name(range_of(name)) &&
           !misplaced_sign(range_of(name)) && !strpbrk(name, "(),") && !strstr(name, "->");
}

// Changes what could end a comment early, or keep it open: quotation marks and unpaired brackets.
static void make_harmless(GString *comment) {
    g_strdelimit(comment->str, "\"", '\'');
    size_t open = 0;
    for (char *at = comment->str; *at; at++) {
        if (*at == ')' && !open)
            *at = ']';
        open += (size_t)(*at == '(') - (*at == ')');
    }
    size_t closed = 0;
    for (size_t i = comment->len; i--;) {
        char *at = &comment->str[i];
        if (*at == '(' && !closed)
            *at = '[';
        closed += (size_t)(*at == ')') - (*at == '(');
    }
}

static void write_srs(const System *system, const GPtrArray *notes, GString *out) {
    g_autoptr(GString) comments = g_string_new(NULL);
    g_autoptr(Alphabet) names = export_names(system, notes, can_spell, "  ", comments);
    g_autofree bool *used = g_new0(bool, alphabet_size(names) + 1);
    for (size_t i = 0; i < system->rules->sides.length; i++)
        used[system->rules->sides.letters[i]] = true;
    for (Letter letter = 0; letter < alphabet_size(names); letter++)
        if (!used[letter])
            g_string_append_printf(comments, "  the letter %s is in no rule\n",
                                   alphabet_name(names, letter));
    make_harmless(comments);
    if (comments->len)
        g_string_append_printf(out, "(COMMENT\n%s)\n", comments->str);
    g_string_append(out, "(RULES\n");
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span right = rules_right(system->rules, id);
        g_string_append(out, "  ");
        alphabet_append_word(names, rules_left(system->rules, id), " ", out);
        g_string_append(out, " -> ");
        if (right.length)
            alphabet_append_word(names, right, " ", out);
        g_string_append(out, id + 1 < system->rules->count ? " ,\n" : "\n");
    }
    g_string_append(out, ")\n");
}

const Format FORMAT_SRS = {"srs", {"srs"}, recognise, read_srs, write_srs, 3};
