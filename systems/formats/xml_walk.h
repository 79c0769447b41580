// Walks through an XML text with GMarkup, which fetches and expands nothing.
#ifndef QRW_SYSTEMS_FORMATS_XML_WALK_H
#define QRW_SYSTEMS_FORMATS_XML_WALK_H

#include "systems/text/range.h"
#include "systems/text/source.h"

// A callback refuses the text by setting `error`, to which the walk adds the place.
typedef struct {
    void (*open)(void *context, const char *name, GError **error);
    void (*close)(void *context, GError **error);
    void (*text)(void *context, Range text, GError **error);
    void *context;
    // Ends with NULL. These elements hold no text, and may nest to any depth at a byte each where
    // they have no attributes. Others may nest LIMIT_BRACKET_DEPTH deep.
    const char *const *deep;
} XmlVisitor;

MUST_USE bool xml_walk(const Source *source, const XmlVisitor *visitor, GError **error);

#endif
