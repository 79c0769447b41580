// Words and other text as the contents of Graphviz's HTML-like labels.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_LABEL_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_LABEL_H

#include "engine/core/alphabet.h"
#include "engine/core/word.h"

// Appends any bytes so that they are drawn as they are; what cannot be drawn becomes U+FFFD.
void graph_label_text(GString *out, const char *text);

// Appends a remark in small grey type.
void graph_label_aside(GString *out, const char *format, ...) G_GNUC_PRINTF(2, 3);

typedef struct {
    size_t width; // in characters
    bool elided;  // whether letters are left out
} WordLabel;

// Appends a word. A long one keeps the letters around `focus`, and counts those on either side.
WordLabel graph_label_word(GString *out, const Alphabet *alphabet, Span word, size_t focus);

#endif
