// GMarkup keeps some 250 bytes for each open element, and its positions count bytes and lie past
// the fault. So it gets one tag at a time, with the text before it, and never a deep element's.
#include "systems/formats/xml_walk.h"

#include "engine/base/limits.h"

#include <stdint.h>

enum {
    IN_MARKUP = UINT8_MAX
};

typedef struct {
    const XmlVisitor *visitor;
    GByteArray *open;    // for each open element, its index among the deep ones, or IN_MARKUP
    size_t markup_depth; // how many are IN_MARKUP
    bool between_tags;   // GMarkup is in no tag, comment or other section
} Walk;

static void open_element(Walk *walk, uint8_t kind, const char *name, GError **error) {
    g_byte_array_append(walk->open, &kind, 1);
    walk->visitor->open(walk->visitor->context, name, error);
}

static void close_element(Walk *walk, uint8_t kind, const char *name, GError **error) {
    uint8_t innermost = walk->open->data[walk->open->len - 1];
    g_byte_array_set_size(walk->open, walk->open->len - 1);
    if (innermost == kind)
        walk->visitor->close(walk->visitor->context, error);
    else
        fail(error, ERROR_INPUT, "expected </%s>, not </%.40s>", walk->visitor->deep[innermost],
             name);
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
        open_element(walk, IN_MARKUP, name, error);
}

static void on_end(GMarkupParseContext *context, const char *name, void *data, GError **error) {
    (void)context;
    Walk *walk = data;
    walk->between_tags = true;
    walk->markup_depth--;
    close_element(walk, IN_MARKUP, name, error);
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, void *data,
                    GError **error) {
    (void)context;
    const Walk *walk = data;
    walk->visitor->text(walk->visitor->context, (Range){text, text + length}, error);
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
    for (uint8_t kind = 0; walk->visitor->deep[kind]; kind++)
        if (range_is(name, walk->visitor->deep[kind]))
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
    walk->visitor->text(walk->visitor->context, (Range){piece.start, tag}, error);
    if (!*error)
        (closes ? close_element : open_element)(walk, kind, walk->visitor->deep[kind], error);
}

bool xml_walk(const Source *source, const XmlVisitor *visitor, GError **error) {
    static const GMarkupParser parser = {on_start, on_end, on_text, on_section, NULL};
    g_autoptr(GByteArray) open = g_byte_array_new();
    Walk walk = {.visitor = visitor, .open = open};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &walk, NULL);
    g_autoptr(GError) cause = NULL;
    Range piece = {source->text, source->text};
    while (!cause && *piece.end) {
        piece = (Range){piece.end, piece.end + strcspn(piece.end, ">")};
        piece.end += *piece.end != '\0';
        take_piece(&walk, context, piece, &cause);
    }
    if (!cause && g_markup_parse_context_end_parse(context, &cause))
        return true;
    const char *reason = cause->domain == G_MARKUP_ERROR ? strstr(cause->message, ": ") : NULL;
    return source_fail(source, range_trim(piece).start, error, "%s",
                       reason ? reason + 2 : cause->message);
}
