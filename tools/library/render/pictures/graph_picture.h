// The rewriting graph of a word as a picture: DOT, or what Graphviz makes of it.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_PICTURE_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_PICTURE_H

#include "engine/explore/exploration.h"

#include <stdio.h>

// Fails if the format needs Graphviz and it is not installed. Call it before a long computation.
MUST_USE bool graph_picture_check(const char *format, GError **error);

// A graph too large to read is cut down, and the picture says so.
MUST_USE bool graph_picture_write(FILE *out, const char *format, const Exploration *exploration,
                                  GError **error);

// The graph around a cycle that ends on its start, over the lines of `finding`. If `cycle` is NULL
// the picture has only those lines.
MUST_USE bool graph_picture_write_cycle(FILE *out, const char *format, const System *system,
                                        const Witness *cycle, const char *finding, GError **error);

#endif
