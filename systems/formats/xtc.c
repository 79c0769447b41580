// XTC, the XML format of the Termination Problem Database. Nothing but the text is read: no entity
// is ever fetched or expanded, and declaring one is an error.
#include "engine/base/limits.h"
#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/format.h"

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
    GString *text;     // of the present element
    GString *variable; // of the left side
    Element present;   // the innermost open element
    Element previous;  // its last child so far
    bool on_right;     // which side is being read
    GByteArray *outer; // the elements around the present one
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
}

static void open_element(Reader *reader, const char *name, GError **error) {
    if (ONE(reader->present) & REMARKS) {
        reader->remark_depth++;
        return;
    }
    Element element = element_named(name);
    check_place(reader, element, name, error);
    if (reader->present == RULE)
        reader->on_right = element == RHS;
    uint8_t parent = (uint8_t)reader->present;
    g_byte_array_append(reader->outer, &parent, 1);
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

static void close_element(Reader *reader, GError **error) {
    if (reader->remark_depth) {
        reader->remark_depth--;
        return;
    }
    Element parent = reader->outer->data[reader->outer->len - 1];
    g_byte_array_set_size(reader->outer, reader->outer->len - 1);
    if (GRAMMAR[reader->present].last & ONE(reader->previous))
        take_content(reader, parent, error);
    else if (reader->previous == NAME && reader->present == FUNAPP)
        refuse(error, NOT_UNARY);
    else
        fail(error, ERROR_INPUT, "this <%s> is incomplete", GRAMMAR[reader->present].name);
    reader->previous = reader->present;
    reader->present = parent;
}

static void add_text(Reader *reader, Range text, GError **error) {
    if (ONE(reader->present) & WITH_TEXT)
        g_string_append_len(reader->text, text.start, (gssize)range_length(text));
    else if (!(ONE(reader->present) & REMARKS) && range_length(range_trim(text)))
        refuse(error, "expected an element, not text");
}

// GMarkup keeps some 250 bytes for each open element, and its positions count bytes and lie past
// the fault. So it gets one tag at a time, with the text before it, and never a deep element's.

// These hold no text, and without attributes may nest to any depth, at a byte each.
static const char *const DEEP[] = {"funapp", "arg", NULL};

enum {
    IN_MARKUP = UINT8_MAX
};

typedef struct {
    Reader *reader;
    GByteArray *open;    // for each open element, its index among the deep ones, or IN_MARKUP
    size_t markup_depth; // how many are IN_MARKUP
    bool between_tags;   // GMarkup is in no tag, comment or other section
} Walk;

static void push_element(Walk *walk, uint8_t kind, const char *name, GError **error) {
    g_byte_array_append(walk->open, &kind, 1);
    open_element(walk->reader, name, error);
}

static void pop_element(Walk *walk, uint8_t kind, const char *name, GError **error) {
    uint8_t innermost = walk->open->data[walk->open->len - 1];
    g_byte_array_set_size(walk->open, walk->open->len - 1);
    if (innermost == kind)
        close_element(walk->reader, error);
    else
        fail(error, ERROR_INPUT, "expected </%s>, not </%.40s>", DEEP[innermost], name);
}

static void on_start(GMarkupParseContext *context, const char *name, const char **attributes,
                     const char **values, void *data, GError **error) {
    (void)context, (void)attributes, (void)values;
    Walk *walk = data;
    walk->between_tags = true;
    if (++walk->markup_depth > LIMIT_BRACKET_DEPTH)
        fail(error, ERROR_INPUT, "elements are nested deeper than the limit of %d",
             LIMIT_BRACKET_DEPTH);
    else
        push_element(walk, IN_MARKUP, name, error);
}

static void on_end(GMarkupParseContext *context, const char *name, void *data, GError **error) {
    (void)context;
    Walk *walk = data;
    walk->between_tags = true;
    walk->markup_depth--;
    pop_element(walk, IN_MARKUP, name, error);
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                    GError **error) {
    (void)context;
    const Walk *walk = data;
    add_text(walk->reader, (Range){text, text + length}, error);
}

static void on_section(GMarkupParseContext *context, const char *text, gsize length, void *data,
                       GError **error) {
    Walk *walk = data;
    Range section = {text, text + length};
    walk->between_tags = true;
    if (range_take(&section, "<![CDATA["))
        on_text(context, section.start, range_length(section) - strlen("]]>"), walk, error);
    else if (range_take(&section, "<!DOCTYPE") && range_holds(section, "<!ENTITY"))
        fail(error, ERROR_INPUT, "entity declarations are not supported");
}

// The index of the deep element that `tag` opens or closes, or IN_MARKUP.
static uint8_t classify(const Walk *walk, Range tag, bool *closes) {
    if (!walk->between_tags || !walk->open->len || !range_take(&tag, "<") || tag.end[-1] != '>')
        return IN_MARKUP;
    *closes = range_take(&tag, "/");
    Range name = {tag.start, range_trim((Range){tag.start, tag.end - 1}).end};
    if (*closes && walk->open->data[walk->open->len - 1] == IN_MARKUP)
        return IN_MARKUP;
    for (uint8_t kind = 0; DEEP[kind]; kind++)
        if (range_is(name, DEEP[kind]))
            return kind;
    return IN_MARKUP;
}

// `piece` ends with its only '>', or with the source.
static void take_piece(Walk *walk, GMarkupParseContext *context, Range piece, GError **error) {
    const char *tag = memchr(piece.start, '<', range_length(piece));
    bool closes = false;
    uint8_t kind = tag ? classify(walk, (Range){tag, piece.end}, &closes) : IN_MARKUP;
    if (kind == IN_MARKUP) {
        walk->between_tags &= !tag;
        g_markup_parse_context_parse(context, piece.start, (gssize)range_length(piece), error);
        return;
    }
    add_text(walk->reader, (Range){piece.start, tag}, error);
    if (!*error)
        (closes ? pop_element : push_element)(walk, kind, DEEP[kind], error);
}

// Returns what is wrong, to release with g_free, and sets `at` to its place; or else NULL.
static char *walk_source(const Source *source, Reader *reader, const char **at) {
    static const GMarkupParser parser = {on_start, on_end, on_text, on_section, NULL};
    g_autoptr(GByteArray) open = g_byte_array_new();
    Walk walk = {.reader = reader, .open = open};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &walk, NULL);
    g_autoptr(GError) cause = NULL;
    Range piece = {source->text, source->text};
    while (!cause && *piece.end) {
        piece = (Range){piece.end, piece.end + strcspn(piece.end, ">")};
        piece.end += *piece.end != '\0';
        take_piece(&walk, context, piece, &cause);
    }
    if (!cause && g_markup_parse_context_end_parse(context, &cause))
        return NULL;
    const char *reason = cause->domain == G_MARKUP_ERROR ? strstr(cause->message, ": ") : NULL;
    *at = range_trim(piece).start;
    return g_strdup(reason ? reason + 2 : cause->message);
}

static System *read_xtc(const Source *source, GError **error) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) variable = g_string_new(NULL);
    g_autoptr(GByteArray) outer = g_byte_array_new();
    Reader reader = {
        .collector = collector_new(), .text = text, .variable = variable, .outer = outer};
    const char *at = NULL;
    g_autofree char *fault = walk_source(source, &reader, &at);
    if (!fault)
        collector_reorder(&reader.collector, word_span(&reader.signature));
    word_clear(&reader.signature);
    return collector_finish(&reader.collector, source, fault, at, error);
}

static bool recognise(const Source *source) {
    return g_regex_match_simple("\\s*<(\\?xml|!--|!DOCTYPE|problem[\\s/>])", source->text,
                                G_REGEX_ANCHORED, 0) &&
           strstr(source->text, "<problem");
}

// A combining mark at the start would join the '>' before it.
static bool can_spell(const char *name) {
    return !collector_check_name(range_of(name)) && !g_unichar_ismark(g_utf8_get_char(name));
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
    g_autofree char *escaped = g_markup_escape_text(comments->str, -1);
    g_autoptr(GString) remarks = g_string_new(escaped);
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
    // The schema's own <comment> must have an author and a date. No "--" may stand in this kind.
    g_string_replace(remarks, "--", "-&#45;", 0);
    if (remarks->len)
        g_string_append_printf(out, "<!--\n%s-->\n", remarks->str);
    g_string_append(out, "</trs>\n<strategy>FULL</strategy>\n</problem>\n");
}

const Format FORMAT_XTC = {"xtc", {"xml", "xtc"}, recognise, read_xtc, write_xtc, 56};
