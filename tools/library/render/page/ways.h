// What an exploration knows of the ways on from its words, for graphs too large for the page's
// own search.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PAGE_WAYS_H
#define QRW_TOOLS_LIBRARY_RENDER_PAGE_WAYS_H

#include "engine/explore/exploration.h"
#include "tools/library/render/page/excerpt.h"

// An array of [word, shortest, longest], each figure exact, -1 for infinite or null for unknown.
// It has the words of both witnesses and, if the graph is whole, those nearest the start.
json_t *page_ways(Excerpt *excerpt, const Exploration *exploration);

#endif
