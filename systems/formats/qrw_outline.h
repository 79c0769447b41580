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
    GArray *rules;         // of RuleText
    GArray *letters;       // of Range: the names on `letters:` lines
    Range neutral;         // starts at NULL if none is declared
    Source *copy;          // `source`, if the outline owns it
    bool has_letters_line; // perhaps an empty one, as for the monoid with no generators
    bool from_terms;       // the sides were terms, so each token is surely one letter
} Outline;

// Side 2i is the left side of rule i, and side 2i + 1 its right side.
static inline Range outline_side(const Outline *outline, unsigned side) {
    const RuleText *rule = &g_array_index(outline->rules, RuleText, side / 2);
    return side % 2 ? rule->right : rule->left;
}

// The outline must be cleared even after a failure.
MUST_USE bool outline_read(Outline *outline, const Source *source, GError **error);
void outline_clear(Outline *outline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outline, outline_clear)

bool outline_has_arrow(Range text);

// Whether a name is just one of the arrow signs.
bool outline_is_arrow(Range name);

// Whether a name, wherever it stands, is taken for nothing but a name.
bool outline_allows_name(Range name);

// Rules as they are pasted: with labels, remarks, quotes, product signs or TeX round them, or as
// lists of GAP, lines of Maude or unary terms.

// As outline_read, but of a copy of the source from which that notation is gone. A sign counts as
// notation only if it does so wherever it stands; otherwise it stays, as a letter. A text past
// LIMIT_NOTATION_BYTES is taken as it is.
MUST_USE bool outline_read_pasted(Outline *outline, const Source *source, GError **error);

#endif
