// The statements of a .qrw file, found before any word in them is read.
#ifndef QRW_SYSTEMS_FORMATS_QRW_OUTLINE_H
#define QRW_SYSTEMS_FORMATS_QRW_OUTLINE_H

#include "systems/text/range.h"
#include "systems/text/source.h"

typedef struct {
    Range left;
    Range right;
} RuleText;

typedef struct {
    const Source *source;
    GArray *rules;   // of RuleText
    GArray *letters; // of Range: the names on `letters:` lines
    Range neutral;   // starts at NULL if none is declared
} Outline;

// The outline must be cleared even after a failure.
bool outline_read(Outline *outline, const Source *source, GError **error);
void outline_clear(Outline *outline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outline, outline_clear)

// Whether a name is just one of the arrow signs.
bool outline_is_arrow(Range name);

// Whether a name, wherever it stands, is taken for nothing but a name.
bool outline_allows_name(Range name);

#endif
