// The rules that the page rewrites with.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PAGE_RULES_H
#define QRW_TOOLS_LIBRARY_RENDER_PAGE_RULES_H

#include "engine/graph/graph.h"
#include "tools/library/render/page/excerpt.h"

// Sets "rules" to all of them, and "windows" to null, if they are listed and fit. Otherwise
// "windows" holds stretches of "width" letters (fewer at the end of a word) from the graph's first
// words, and "rules" every rule that starts one: elsewhere the page does not know what applies.
void page_add_rules(json_t *data, Excerpt *excerpt, const Graph *graph);

#endif
