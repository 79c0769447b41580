#include "engine/base/limits.h"
#include "systems/formats/collector.h"
#include "systems/formats/xtc.h"

typedef enum {
    START, // as a previous sibling: there is none. As a parent: the document
    PROBLEM,
    TRS,
    RULES,
    RULE,
    RELRULES,
    LHS,
    RHS,
    FUNAPP,
    NAME,
    ARG,
    VAR,
    SIGNATURE,
    FUNCSYM,
    ARITY,
    STRATEGY,
    STARTTERM,
    FULL,
    COMMENT,
    STATUS,
    METAINFORMATION,
    UNKNOWN
} Element;

#define ONE(element) (1U << (element))
#define ANY (~0U)

// Where each element may stand. A side can only be a chain, since <arg> must follow <name>.
static const struct {
    const char *name;
    unsigned parents;
    unsigned after; // its previous sibling
    unsigned last;  // its last child
} GRAMMAR[] = {
    [START] = {"", 0, 0, 0},
    [PROBLEM] = {"problem", ONE(START), ONE(START), ANY},
    [TRS] = {"trs", ONE(PROBLEM), ~ONE(TRS), ANY},
    [RULES] = {"rules", ONE(TRS), ANY, ANY},
    [RULE] = {"rule", ONE(RULES), ANY, ONE(RHS)},
    [RELRULES] = {"relrules", ONE(RULES), ANY, ANY},
    [LHS] = {"lhs", ONE(RULE), ONE(START), ~ONE(START)},
    [RHS] = {"rhs", ONE(RULE), ONE(LHS), ~ONE(START)},
    [FUNAPP] = {"funapp", ONE(LHS) | ONE(RHS) | ONE(ARG), ONE(START), ONE(ARG)},
    [NAME] = {"name", ONE(FUNAPP) | ONE(FUNCSYM), ONE(START), ANY},
    [ARG] = {"arg", ONE(FUNAPP), ONE(NAME), ~ONE(START)},
    [VAR] = {"var", ONE(LHS) | ONE(RHS) | ONE(ARG), ONE(START), ANY},
    [SIGNATURE] = {"signature", ONE(TRS), ANY, ANY},
    [FUNCSYM] = {"funcsym", ONE(SIGNATURE), ANY, ONE(ARITY)},
    [ARITY] = {"arity", ONE(FUNCSYM), ONE(NAME), ANY},
    [STRATEGY] = {"strategy", ONE(PROBLEM), ANY, ANY},
    [STARTTERM] = {"startterm", ONE(PROBLEM), ANY, ONE(FULL)},
    [FULL] = {"full", ONE(STARTTERM), ONE(START), ANY},
    [COMMENT] = {"comment", ONE(PROBLEM) | ONE(TRS), ANY, ANY},
    [STATUS] = {"status", ONE(PROBLEM), ANY, ANY},
    [METAINFORMATION] = {"metainformation", ONE(PROBLEM), ANY, ANY},
    [UNKNOWN] = {"", 0, 0, 0},
};

enum {
    WITH_TEXT = ONE(NAME) | ONE(VAR) | ONE(ARITY) | ONE(STRATEGY),
    REMARKS = ONE(COMMENT) | ONE(STATUS) | ONE(METAINFORMATION), // whose content is passed over
};

typedef struct {
    Collector collector;
    Word signature;
    GString *text;       // of the present element
    GString *variable;   // of the left side
    Element present;     // the innermost open element
    Element previous;    // its last child so far
    bool on_right;       // which side is being read
    size_t longest_side; // a longer one cannot be closed
    size_t remark_depth;
} Reader;

static void refuse(GError **error, const char *fault) {
    if (fault)
        fail(error, ERROR_INPUT, "%s", fault);
}

static Element element_named(const char *name) {
    Element element = PROBLEM;
    while (element < UNKNOWN && strcmp(name, GRAMMAR[element].name) != 0)
        element++;
    return element;
}

static void check_place(const Reader *reader, Element element, const char *name, GError **error) {
    if (reader->present == RELRULES)
        refuse(error, RELATIVE_RULES_REFUSED);
    else if (element == ARG && reader->previous == ARG)
        refuse(error, NOT_UNARY);
    else if (!(GRAMMAR[element].parents & ONE(reader->present)) ||
             !(GRAMMAR[element].after & ONE(reader->previous)))
        fail(error, ERROR_INPUT, "<%.40s> is not supported here", name);
    else if (reader->collector.sides[reader->on_right].length > reader->longest_side)
        refuse(error, "more <funapp> are open here than the file closes");
}

static void start_element(GMarkupParseContext *context, const char *name, const char **attributes,
                          const char **values, void *data, GError **error) {
    (void)context, (void)attributes, (void)values;
    Reader *reader = data;
    if (ONE(reader->present) & REMARKS) {
        if (++reader->remark_depth > LIMIT_BRACKET_DEPTH)
            fail(error, ERROR_INPUT, "a remark nests more than %d elements", LIMIT_BRACKET_DEPTH);
        return;
    }
    Element element = element_named(name);
    check_place(reader, element, name, error);
    if (reader->present == RULE)
        reader->on_right = element == RHS;
    reader->present = element;
    reader->previous = START;
}

static const char *take_variable(Reader *reader, const char *name) {
    if (!reader->on_right)
        g_string_assign(reader->variable, name);
    return *name && !strcmp(name, reader->variable->str)
               ? NULL
               : "the two sides must end in the same variable";
}

static void take_content(Reader *reader, Element parent, GError **error) {
    const char *text = g_strstrip(reader->text->str);
    Word *word = parent == FUNAPP ? &reader->collector.sides[reader->on_right] : &reader->signature;
    if (reader->present == NAME)
        refuse(error, collector_letter(&reader->collector, range_of(text), word));
    else if (reader->present == VAR)
        refuse(error, take_variable(reader, text));
    else if (reader->present == RULE)
        refuse(error, collector_end_rule(&reader->collector));
    else if (reader->present == ARITY && strcmp(text, "1") != 0)
        refuse(error, NOT_UNARY);
    else if (reader->present == STRATEGY && strcmp(text, "FULL") != 0)
        fail(error, ERROR_INPUT, "the strategy %.40s is not supported, only FULL", text);
    g_string_truncate(reader->text, 0);
}

static void end_element(GMarkupParseContext *context, const char *name, void *data,
                        GError **error) {
    Reader *reader = data;
    if (reader->remark_depth) {
        reader->remark_depth--;
        return;
    }
    const GSList *outer = g_markup_parse_context_get_element_stack(context)->next;
    Element parent = outer ? element_named(outer->data) : START;
    if (GRAMMAR[reader->present].last & ONE(reader->previous))
        take_content(reader, parent, error);
    else if (reader->previous == NAME && reader->present == FUNAPP)
        refuse(error, NOT_UNARY);
    else
        fail(error, ERROR_INPUT, "this <%s> is incomplete", name);
    reader->previous = reader->present;
    reader->present = parent;
}

static void add_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                     GError **error) {
    (void)context;
    Reader *reader = data;
    if (ONE(reader->present) & WITH_TEXT) {
        g_string_append_len(reader->text, text, (gssize)length);
    } else if (!(ONE(reader->present) & REMARKS)) {
        size_t blanks = 0;
        while (blanks < length && g_ascii_isspace(text[blanks]))
            blanks++;
        refuse(error, blanks < length ? "expected an element, not text" : NULL);
    }
}

static void pass_over(GMarkupParseContext *context, const char *text, gsize length, void *data,
                      GError **error) {
    (void)context, (void)data;
    if (range_take(&(Range){text, text + length}, "<!DOCTYPE") &&
        g_strstr_len(text, (gssize)length, "<!ENTITY"))
        refuse(error, "entity declarations are not supported");
}

// GMarkup's own positions count bytes, and lie past the fault. So it gets one tag at a time, with
// the text before it, and `place` is where the latest such piece starts.
static bool parse(GMarkupParseContext *context, const char **place, GError **error) {
    for (const char *at = *place, *end; *at; at = end) {
        *place = at + strspn(at, " \t\n");
        end = at + strcspn(at, ">");
        end += *end != '\0';
        if (!g_markup_parse_context_parse(context, at, end - at, error))
            return false;
    }
    return g_markup_parse_context_end_parse(context, error);
}

// GMarkup holds each open element, so a side that can never close is refused before it is read.
static size_t count_closing_tags(const char *text) {
    size_t count = 0;
    for (const char *at = text; (at = strchr(at, '/')); at++)
        count += !strncmp(at, "/funapp", strlen("/funapp"));
    return count;
}

System *xtc_read(const Source *source, GError **error) {
    static const GMarkupParser parser = {start_element, end_element, add_text, pass_over, NULL};
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) variable = g_string_new(NULL);
    Reader reader = {.collector = collector_new(),
                     .text = text,
                     .variable = variable,
                     .longest_side = count_closing_tags(source->text) + LIMIT_BRACKET_DEPTH};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, &reader, NULL);
    g_autoptr(GError) cause = NULL;
    const char *place = source->text;
    System *system = NULL;
    if (parse(context, &place, &cause)) {
        collector_reorder(&reader.collector, word_span(&reader.signature));
        system = collector_finish(&reader.collector, source, error);
    } else {
        const char *reason = cause->domain == G_MARKUP_ERROR ? strstr(cause->message, ": ") : NULL;
        source_fail(source, place, error, "%s", reason ? reason + 2 : cause->message);
    }
    collector_clear(&reader.collector);
    word_clear(&reader.signature);
    return system;
}

bool xtc_recognise(const Source *source) {
    return g_regex_match_simple("\\s*<(\\?xml|!--|!DOCTYPE|problem[\\s/>])", source->text,
                                G_REGEX_ANCHORED, 0) &&
           strstr(source->text, "<problem");
}
