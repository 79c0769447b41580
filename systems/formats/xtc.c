// XTC, the XML format of the Termination Problem Database. GMarkup knows no external or declared
// entities, so none is ever fetched or expanded.
#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/format.h"

typedef struct {
    Collector collector;
    GString *text; // of the present element
    GString *variables[2];
    unsigned side;
    unsigned sides_seen; // a bit for each
    size_t arguments;    // in the present side
    size_t ignored_depth;
} Reader;

static void refuse(GError **error, const char *fault) {
    if (fault)
        fail(error, ERROR_INPUT, "%s", fault);
}

static const char *parent_of(GMarkupParseContext *context) {
    const GSList *stack = g_markup_parse_context_get_element_stack(context);
    return stack->next ? stack->next->data : "";
}

static bool is_allowed(const char *parent, const char *element) {
    static const char *const nestings[] = {
        "/problem",   "problem/trs",    "problem/strategy",  "trs/rules",    "trs/signature",
        "rules/rule", "rules/relrules", "rule/lhs",          "rule/rhs",     "lhs/funapp",
        "lhs/var",    "rhs/funapp",     "rhs/var",           "funapp/name",  "funapp/arg",
        "arg/funapp", "arg/var",        "signature/funcsym", "funcsym/name", "funcsym/arity",
        NULL};
    char nesting[32];
    g_snprintf(nesting, sizeof nesting, "%s/%s", parent, element);
    return g_strv_contains(nestings, nesting);
}

static void start_element(GMarkupParseContext *context, const char *element, const char **names,
                          const char **values, void *data, GError **error) {
    static const char *const remarks[] = {"metainformation", "comment", "status", NULL};
    (void)names, (void)values;
    Reader *reader = data;
    const char *parent = parent_of(context);
    g_string_truncate(reader->text, 0);
    if (reader->ignored_depth || (*parent && g_strv_contains(remarks, element))) {
        reader->ignored_depth++;
    } else if (!strcmp(parent, "relrules")) {
        refuse(error, RELATIVE_RULES_REFUSED);
    } else if (!is_allowed(parent, element)) {
        fail(error, ERROR_INPUT, "<%s> is not supported here", element);
    } else if (!strcmp(parent, "rule")) {
        reader->side = *element == 'r';
        refuse(error, reader->sides_seen >> reader->side & 1 ? "a rule has one <lhs> and one <rhs>"
                                                             : NULL);
        reader->sides_seen |= 1U << reader->side;
        reader->arguments = 0;
    } else if (!strcmp(element, "arg") || !strcmp(element, "funapp") || !strcmp(element, "var")) {
        // A side is one chain: a name, an argument, a name, an argument, ..., and a variable.
        reader->arguments += *element == 'a';
        bool in_chain = !reader->variables[reader->side]->len &&
                        reader->arguments == reader->collector.sides[reader->side].length;
        refuse(error, in_chain ? NULL : NOT_UNARY);
    }
}

static const char *end_rule(Reader *reader) {
    bool same =
        reader->variables[0]->len && g_string_equal(reader->variables[0], reader->variables[1]);
    reader->sides_seen = 0;
    g_string_truncate(reader->variables[0], 0);
    g_string_truncate(reader->variables[1], 0);
    return same ? collector_end_rule(&reader->collector)
                : "both sides must be there, and end in the same variable";
}

static void end_element(GMarkupParseContext *context, const char *element, void *data,
                        GError **error) {
    Reader *reader = data;
    const char *text = g_strstrip(reader->text->str);
    if (reader->ignored_depth)
        reader->ignored_depth--;
    else if (!strcmp(element, "name"))
        refuse(error, collector_letter(&reader->collector, range_of(text),
                                       strcmp(parent_of(context), "funapp")
                                           ? NULL
                                           : &reader->collector.sides[reader->side]));
    else if (!strcmp(element, "var"))
        g_string_assign(reader->variables[reader->side], text);
    else if (!strcmp(element, "rule"))
        refuse(error, end_rule(reader));
    else if ((!strcmp(element, "arity") && strcmp(text, "1") != 0) ||
             (!strcmp(element, "funapp") && !reader->variables[reader->side]->len))
        refuse(error, NOT_UNARY);
    else if (!strcmp(element, "strategy") && strcmp(text, "FULL") != 0)
        fail(error, ERROR_INPUT, "the strategy %s is not supported, only FULL", text);
    g_string_truncate(reader->text, 0);
}

static void add_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                     GError **error) {
    (void)context, (void)error;
    g_string_append_len(((Reader *)data)->text, text, (gssize)length);
}

static void pass_over(GMarkupParseContext *context, const char *text, gsize length, void *data,
                      GError **error) {
    (void)context, (void)data;
    if (length > 2 && text[1] == '!' && text[2] == 'D' &&
        g_strstr_len(text, (gssize)length, "<!ENTITY"))
        refuse(error, "entity declarations are not supported");
}

static System *read_xtc(const Source *source, GError **error) {
    static const GMarkupParser parser = {start_element, end_element, add_text, pass_over, NULL};
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) left_variable = g_string_new(NULL);
    g_autoptr(GString) right_variable = g_string_new(NULL);
    Reader reader = {
        .collector = collector_new(), .text = text, .variables = {left_variable, right_variable}};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &reader, NULL);
    g_autoptr(GError) cause = NULL;
    System *system = NULL;
    if (g_markup_parse_context_parse(context, source->text, (gssize)source->length, &cause) &&
        g_markup_parse_context_end_parse(context, &cause)) {
        system = collector_finish(&reader.collector, source, error);
    } else {
        int line = 0, column = 0;
        g_markup_parse_context_get_position(context, &line, &column);
        const char *reason = cause->domain == G_MARKUP_ERROR ? strstr(cause->message, ": ") : NULL;
        fail(error, ERROR_INPUT, "%s:%d:%d: %s", source->name, line, column,
             reason ? reason + 2 : cause->message);
    }
    collector_clear(&reader.collector);
    return system;
}

static bool recognise(const Source *source) {
    return g_regex_match_simple("\\A\\s*<(\\?xml|!--|!DOCTYPE|problem[\\s>])", source->text,
                                G_REGEX_ANCHORED, 0) &&
           strstr(source->text, "<problem");
}

static bool can_spell(const char *name) {
    return *name;
}

static void append_name(GString *out, const char *name) {
    g_autofree char *escaped = g_markup_escape_text(name, -1);
    g_string_append_printf(out, "<name>%s</name>", escaped);
}

static void append_term(GString *out, const Alphabet *names, Span word, const char *variable) {
    for (size_t i = 0; i < word.length; i++) {
        g_string_append(out, "<funapp>");
        append_name(out, alphabet_name(names, word.letters[i]));
        g_string_append(out, "<arg>");
    }
    g_string_append_printf(out, "<var>%s</var>", variable);
    for (size_t i = 0; i < word.length; i++)
        g_string_append(out, "</arg></funapp>");
}

static void write_xtc(const System *system, const GPtrArray *notes, GString *out) {
    g_autoptr(GString) comments = g_string_new(NULL);
    g_autoptr(Alphabet) names = export_names(system, notes, can_spell, "", comments);
    g_autofree char *variable = export_variable(names);
    g_autofree char *remarks = g_markup_escape_text(comments->str, -1);
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<problem "
                         "type=\"termination\">\n<trs>\n<rules>\n");
    for (RuleId id = 0; id < system->rules->count; id++) {
        g_string_append(out, "<rule>\n<lhs>");
        append_term(out, names, rules_left(system->rules, id), variable);
        g_string_append(out, "</lhs>\n<rhs>");
        append_term(out, names, rules_right(system->rules, id), variable);
        g_string_append(out, "</rhs>\n</rule>\n");
    }
    g_string_append(out, "</rules>\n<signature>\n");
    for (Letter letter = 0; letter < alphabet_size(names); letter++) {
        g_string_append(out, "<funcsym>");
        append_name(out, alphabet_name(names, letter));
        g_string_append(out, "<arity>1</arity></funcsym>\n");
    }
    g_string_append(out, "</signature>\n");
    if (*remarks)
        g_string_append_printf(out, "<comment>%s</comment>\n", remarks);
    g_string_append(out, "</trs>\n<strategy>FULL</strategy>\n</problem>\n");
}

const Format FORMAT_XTC = {"xtc", {"xml", "xtc"}, recognise, read_xtc, write_xtc};
