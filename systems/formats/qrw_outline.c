#include "systems/formats/qrw_outline.h"

#include "engine/base/limits.h"
#include "systems/text/lexer.h"

static const char *const ARROWS[] = {"->", "-->", "=>", "==>", "–>", "—>", "−>",
                                     "→",  "⟶",   "⇒",  "⟹",   "↦",  "⟼",  NULL};
static const char *const COMMANDS[] = {"\\to",         "\\rightarrow", "\\longrightarrow",
                                       "\\Rightarrow", "\\mapsto",     NULL};
static const char *const TWO_WAY_ARROWS[] = {"<->", "<-->", "<=>", "↔", "⟷", "⇔", NULL};

typedef struct {
    Range text; // starts at NULL if there is no arrow
    bool two_way;
} Arrow;

static bool take_any(Range *text, const char *const *signs) {
    for (; *signs; signs++)
        if (range_take(text, *signs))
            return true;
    return false;
}

// As in TeX, a command ends where its letters do: `\top` is a name.
static bool take_command(Range *text) {
    return take_any(text, COMMANDS) && (text->start == text->end || !g_ascii_isalpha(*text->start));
}

static Arrow find_arrow(Range text) {
    for (const char *at = text.start; at < text.end; at++) {
        if (g_ascii_isalnum(*at) || *at == ' ')
            continue;
        Range rest = {at, text.end};
        bool two_way = take_any(&rest, TWO_WAY_ARROWS);
        if (two_way || take_any(&rest, ARROWS) || take_command(&rest))
            return (Arrow){{at, rest.start}, two_way};
    }
    return (Arrow){0};
}

static bool take_heading(Range *text, const char *heading) {
    size_t length = strlen(heading);
    if (range_length(*text) <= length || g_ascii_strncasecmp(text->start, heading, length))
        return false;
    Range rest = {text->start + length, text->end};
    range_skip_blanks(&rest);
    if (!range_take(&rest, ":"))
        return false;
    *text = rest;
    return true;
}

static bool fail_without_arrow(const Source *source, Range text, GError **error) {
    const char *equals = memchr(text.start, '=', range_length(text));
    if (equals)
        return source_fail(source, equals, error,
                           "a rule has a direction: write '->' in place of '='");
    g_autofree char *shown = range_excerpt(range_trim(text));
    return source_fail(source, text.start, error,
                       "'%s' has no arrow; a rule looks like 'a b -> b a'", shown);
}

static bool starts_with_lone_equals(Range text) {
    return range_take(&text, "=") && (text.start == text.end || g_ascii_isspace(*text.start));
}

static bool add_rule(Outline *outline, Range text, GError **error) {
    const Source *source = outline->source;
    Arrow arrow = find_arrow(text);
    if (!arrow.text.start)
        return fail_without_arrow(source, text, error);
    RuleText rule = {{text.start, arrow.text.start}, {arrow.text.end, text.end}};
    if (arrow.two_way)
        return source_fail(source, arrow.text.start, error,
                           "'%.*s' goes both ways; write a rule with '->' for each direction",
                           (int)range_length(arrow.text), arrow.text.start);
    if (starts_with_lone_equals(rule.right))
        return source_fail(source, arrow.text.start, error,
                           "'->=' marks a relative rule, and those are not supported");
    const char *second = find_arrow(rule.right).text.start;
    if (second)
        return source_fail(source, second, error,
                           "a second arrow in one rule; end each rule with a new line, ',' or ';'");
    if (outline->rules->len == LIMIT_RULES)
        return source_fail(source, text.start, error, "more than the limit of %d rules",
                           LIMIT_RULES);
    g_array_append_val(outline->rules, rule);
    return true;
}

static bool add_names(const Source *source, Range text, GArray *names, GError **error) {
    const char *arrow = find_arrow(text).text.start;
    if (arrow)
        return source_fail(source, arrow, error,
                           "an arrow among the names of letters; start the rules on a new line");
    Lexer lexer = {.rest = text};
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        const char *at = token.text.start;
        if (token.kind != TOKEN_LETTERS)
            return source_fail(source, at, error, "a name cannot hold a bracket or a power");
        if (names->len == LIMIT_LETTERS)
            return source_fail(source, at, error, "more than the limit of %d different letters",
                               LIMIT_LETTERS);
        g_array_append_val(names, token.text);
    }
    return true;
}

static bool set_neutral(Outline *outline, const char *heading, Range text, GError **error) {
    g_autoptr(GArray) names = g_array_new(FALSE, FALSE, sizeof(Range));
    if (outline->neutral.start)
        return source_fail(outline->source, heading, error, "a second 'neutral:' line");
    if (!add_names(outline->source, text, names, error))
        return false;
    if (names->len != 1)
        return source_fail(outline->source, heading, error, "'neutral:' takes exactly one letter");
    outline->neutral = g_array_index(names, Range, 0);
    return true;
}

// The text before the first of `ends`. A source ends with a NUL, so the search stops.
static Range take_until(Range *rest, const char *ends) {
    Range taken = {rest->start, rest->start + strcspn(rest->start, ends)};
    rest->start = taken.end;
    return taken;
}

static bool take_statement(Outline *outline, Range *rest, GError **error) {
    const char *start = rest->start;
    if (take_heading(rest, "letters")) {
        outline->has_letters_line = true;
        return add_names(outline->source, take_until(rest, "\n#;"), outline->letters, error);
    }
    if (take_heading(rest, "neutral"))
        return set_neutral(outline, start, take_until(rest, "\n#;,"), error);
    return add_rule(outline, take_until(rest, "\n#;,"), error);
}

bool outline_read(Outline *outline, const Source *source, GError **error) {
    *outline = (Outline){.source = source,
                         .rules = g_array_new(FALSE, FALSE, sizeof(RuleText)),
                         .letters = g_array_new(FALSE, FALSE, sizeof(Range))};
    Range rest = {source->text, source->text + source->length};
    while (rest.start < rest.end) {
        if (strchr(" \t\n,;", *rest.start))
            rest.start++;
        else if (*rest.start == '#')
            take_until(&rest, "\n");
        else if (!take_statement(outline, &rest, error))
            return false;
    }
    if (!outline->rules->len && !outline->has_letters_line)
        return source_fail(source, source->text, error,
                           "there are no rules and no letters; a rule looks like 'a b -> b a'");
    return true;
}

void outline_clear(Outline *outline) {
    g_clear_pointer(&outline->rules, g_array_unref);
    g_clear_pointer(&outline->letters, g_array_unref);
    g_clear_pointer(&outline->copy, source_free);
}

bool outline_has_arrow(Range text) {
    return find_arrow(text).text.start;
}

bool outline_is_arrow(Range name) {
    return take_any(&name, ARROWS) && !range_length(name);
}

bool outline_allows_name(Range name) {
    Lexer lexer = {.rest = name};
    Token token = lexer_next(&lexer);
    return token.kind == TOKEN_LETTERS && range_length(token.text) == range_length(name) &&
           !memchr(name.start, ';', range_length(name)) && !find_arrow(name).text.start &&
           *name.start != ':' && !take_heading(&name, "letters") && !take_heading(&name, "neutral");
}
