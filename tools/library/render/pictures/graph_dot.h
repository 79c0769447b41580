// A view of a graph in the DOT language, with a caption and a legend of the marks that it uses.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_DOT_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_DOT_H

#include "tools/library/render/pictures/graph_view.h"

// `caption` is lines of plain text, under the system's name. Release the results with g_free.
char *graph_dot(const GraphScene *scene, const char *caption);

// A picture that has only a caption.
char *graph_dot_notice(const System *system, const char *caption);

#endif
