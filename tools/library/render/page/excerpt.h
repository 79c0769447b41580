// Words for the page, within a limit on bytes. Only the letters that they use are named, and
// those are numbered afresh, so the size of the alphabet does not matter.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PAGE_EXCERPT_H
#define QRW_TOOLS_LIBRARY_RENDER_PAGE_EXCERPT_H

#include "engine/core/alphabet.h"

#include <jansson.h>

typedef struct {
    const Alphabet *alphabet;
    GHashTable *numbers; // from a letter to its index in `names`, plus 1
    json_t *names;
    size_t room; // bytes left for the present part of the page
} Excerpt;

// Its first part has unlimited room.
Excerpt excerpt_new(const Alphabet *alphabet);
void excerpt_clear(Excerpt *excerpt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Excerpt, excerpt_clear)

// Gives the next part its own room. Four parts name fewer than 2^16 letters together, which the
// script relies on.
void excerpt_begin_part(Excerpt *excerpt);

// An array of indices into `names`, or NULL if there is no room. A json_pack that is given NULL
// gives NULL in turn, and json_array_append_new then fails.
json_t *excerpt_word(Excerpt *excerpt, Span word);

#endif
