// XTC, the XML format of the Termination Problem Database. Nothing but the text is read: no entity
// is ever fetched or expanded, and declaring one is an error.
#include "systems/formats/format.h"

#include "systems/formats/collector.h"
#include "systems/formats/export.h"
#include "systems/formats/xml_walk.h"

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

static void open_element(void *context, const char *name, GError **error) {
    Reader *reader = context;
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

static void close_element(void *context, GError **error) {
    Reader *reader = context;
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

static void add_text(void *context, Range text, GError **error) {
    Reader *reader = context;
    if (ONE(reader->present) & WITH_TEXT)
        g_string_append_len(reader->text, text.start, (gssize)range_length(text));
    else if (!(ONE(reader->present) & REMARKS) && range_length(range_trim(text)))
        refuse(error, "expected an element, not text");
}

static System *read_xtc(const Source *source, GError **error) {
    static const char *const deep[] = {"funapp", "arg", NULL};
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) variable = g_string_new(NULL);
    g_autoptr(GByteArray) outer = g_byte_array_new();
    Reader reader = {
        .collector = collector_new(), .text = text, .variable = variable, .outer = outer};
    System *system = NULL;
    if (xml_walk(source, &(XmlVisitor){open_element, close_element, add_text, &reader, deep},
                 error)) {
        collector_reorder(&reader.collector, word_span(&reader.signature));
        system = collector_finish(&reader.collector, source, error);
    }
    collector_clear(&reader.collector);
    word_clear(&reader.signature);
    return system;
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
