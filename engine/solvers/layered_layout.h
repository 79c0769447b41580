// Places the nodes of a graph without cycles in rows, so that every edge goes up and is short.
#ifndef QRW_ENGINE_SOLVERS_LAYERED_LAYOUT_H
#define QRW_ENGINE_SOLVERS_LAYERED_LAYOUT_H

#include <glib.h>
#include <stdint.h>

typedef struct {
    uint32_t lower, upper;
} LayoutEdge;

typedef struct {
    uint32_t row;   // the length of the longest path up to it
    int32_t column; // neighbours in a row are 2 apart, and each row is centred on 0
} Place;

typedef struct {
    // The given nodes, and then one bend for each row that an edge passes through.
    GArray *places;
    GArray *edges; // each from one row to the next
} Layout;

// The edges into a node must come before those out of it. The same graph gives the same layout.
Layout layout_in_rows(uint32_t node_count, const LayoutEdge *edges, size_t edge_count);

void layout_clear(Layout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Layout, layout_clear)

static inline Place *layout_place(const Layout *layout, uint32_t node) {
    return &g_array_index(layout->places, Place, node);
}

#endif
