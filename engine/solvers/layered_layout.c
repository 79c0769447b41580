// Nodes change places within their rows so as to lessen the sum of the squared widths of the edges.
// Unlike the number of crossings, that sum tends to be least where the picture is symmetric.
#include "engine/solvers/layered_layout.h"

#include "engine/base/rng.h"

enum {
    SWAPS_PER_NODE = 400,
    MOST_SWAPS = 1 << 21,
    MOST_ATTEMPTS = 40
};

typedef struct {
    Layout *layout;
    GPtrArray *rows, *neighbours; // of arrays of nodes
} Arrangement;

static void append_to_list(GPtrArray *lists, uint32_t index, uint32_t node) {
    while (lists->len <= index)
        g_ptr_array_add(lists, g_array_new(FALSE, FALSE, sizeof node));
    g_array_append_val(lists->pdata[index], node);
}

static uint32_t node_at(const GArray *list, unsigned index) {
    return g_array_index(list, uint32_t, index);
}

static void add_with_bends(Layout *layout, LayoutEdge edge) {
    for (uint32_t row = layout_place(layout, edge.lower)->row + 1;
         row < layout_place(layout, edge.upper)->row; row++) {
        g_array_append_vals(layout->edges, &(LayoutEdge){edge.lower, layout->places->len}, 1);
        edge.lower = layout->places->len;
        g_array_append_vals(layout->places, &(Place){.row = row}, 1);
    }
    g_array_append_val(layout->edges, edge);
}

// What the edges at `node` would cost if it stood in that column.
static int64_t cost_at(const Arrangement *self, uint32_t node, int64_t column) {
    const GArray *neighbours = self->neighbours->pdata[node];
    int64_t cost = 0;
    for (unsigned i = 0; i < neighbours->len; i++) {
        int64_t width = layout_place(self->layout, node_at(neighbours, i))->column - column;
        cost += width * width;
    }
    return cost;
}

// Accepts a swap that costs less than a threshold, which falls to 0. Returns the change of the sum.
static int64_t shake(const Arrangement *self, Rng *rng, int64_t swaps, int64_t first_threshold) {
    int64_t change = 0;
    for (int64_t left = swaps; left; left--) {
        uint32_t s = rng_below(rng, self->layout->places->len);
        const GArray *row = self->rows->pdata[layout_place(self->layout, s)->row];
        if (row->len == 1)
            continue;
        uint32_t t = node_at(row, rng_below(rng, row->len));
        int32_t *x = &layout_place(self->layout, s)->column,
                *y = &layout_place(self->layout, t)->column, held = *x;
        int64_t cost = cost_at(self, s, *y) + cost_at(self, t, *x) - cost_at(self, s, *x) -
                       cost_at(self, t, *y);
        if (cost <= first_threshold * left / swaps * left / swaps) {
            *x = *y;
            *y = held;
            change += cost;
        }
    }
    return change;
}

// The order as given stays unless another is better.
static void arrange(const Arrangement *self, int64_t widest_row) {
    Layout *layout = self->layout;
    GArray *best = g_array_copy(layout->places);
    int64_t swaps = MIN((int64_t)layout->places->len * SWAPS_PER_NODE, MOST_SWAPS);
    int64_t cost = 0, least = 0;
    Rng rng = rng_new(0, 0);
    for (int64_t left = MIN(MOST_SWAPS / swaps, MOST_ATTEMPTS); left; left--) {
        cost += shake(self, &rng, swaps, 2 * widest_row * widest_row);
        if (cost < least) {
            least = cost;
            g_array_unref(best);
            best = g_array_copy(layout->places);
        }
    }
    g_array_unref(layout->places);
    layout->places = best;
}

Layout layout_in_rows(uint32_t node_count, const LayoutEdge *edges, size_t edge_count) {
    Layout layout = {g_array_new(FALSE, TRUE, sizeof(Place)),
                     g_array_new(FALSE, FALSE, sizeof(LayoutEdge))};
    g_array_set_size(layout.places, node_count);
    for (const LayoutEdge *edge = edges; edge < edges + edge_count; edge++) {
        Place *upper = layout_place(&layout, edge->upper);
        upper->row = MAX(upper->row, layout_place(&layout, edge->lower)->row + 1);
    }
    for (size_t i = 0; i < edge_count; i++)
        add_with_bends(&layout, edges[i]);
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GPtrArray) neighbours = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (uint32_t node = 0; node < layout.places->len; node++) {
        append_to_list(rows, layout_place(&layout, node)->row, node);
        g_ptr_array_add(neighbours, g_array_new(FALSE, FALSE, sizeof node));
    }
    for (unsigned i = 0; i < layout.edges->len; i++) {
        LayoutEdge edge = g_array_index(layout.edges, LayoutEdge, i);
        append_to_list(neighbours, edge.lower, edge.upper);
        append_to_list(neighbours, edge.upper, edge.lower);
    }
    unsigned widest = 0;
    for (unsigned r = 0; r < rows->len; r++) {
        const GArray *row = rows->pdata[r];
        widest = MAX(widest, row->len);
        for (unsigned i = 0; i < row->len; i++)
            layout_place(&layout, node_at(row, i))->column = (int32_t)(2 * i + 1 - row->len);
    }
    if (widest > 1)
        arrange(&(Arrangement){&layout, rows, neighbours}, widest);
    return layout;
}

void layout_clear(Layout *layout) {
    g_clear_pointer(&layout->places, g_array_unref);
    g_clear_pointer(&layout->edges, g_array_unref);
}
