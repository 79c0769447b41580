#include "tools/library/questions/hasse_diagram.h"

#include "engine/solvers/layered_layout.h"

// In millimetres.
enum {
    LEAST_PITCH = 14,
    NAME_GAP = 2,
    LEAST_ROW_HEIGHT = 12
};

static Layout lay_out(const LetterOrder *order) {
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(LayoutEdge));
    Span rising = letter_order_rising(order);
    for (size_t i = 0; i < rising.length; i++) {
        Span covers = letter_order_covers(order, rising.letters[i]);
        for (size_t k = 0; k < covers.length; k++)
            g_array_append_vals(edges, &(LayoutEdge){rising.letters[i], covers.letters[k]}, 1);
    }
    return layout_in_rows((uint32_t)rising.length, (const LayoutEdge *)(void *)edges->data,
                          edges->len);
}

// The size of a column and of a row. One pitch for all rows keeps parallel lines parallel, and a
// name in the middle of its row needs no room beyond what its neighbours leave.
static Point find_scale(const Alphabet *alphabet, const Layout *layout) {
    double pitch = LEAST_PITCH, columns = 0, rows = 1;
    for (uint32_t node = 0; node < layout->places->len; node++) {
        const Place *place = layout_place(layout, node);
        columns = MAX(columns, place->column);
        rows = MAX(rows, place->row);
    }
    g_autofree bool *is_shared = g_new0(bool, (size_t)rows + 1);
    for (uint32_t node = 0; node < layout->places->len; node++)
        is_shared[layout_place(layout, node)->row] |= layout_place(layout, node)->column != 0;
    for (Letter s = 0; s < alphabet_size(alphabet); s++)
        if (is_shared[layout_place(layout, s)->row])
            pitch = MAX(pitch, drawing_name_width(alphabet_name(alphabet, s)) + NAME_GAP);
    const double least_height_to_width = 0.6;
    return (Point){pitch / 2,
                   MAX(LEAST_ROW_HEIGHT, least_height_to_width * columns * pitch / rows)};
}

static Point centre(const Layout *layout, Point scale, uint32_t node) {
    const Place *place = layout_place(layout, node);
    return (Point){scale.x * place->column, scale.y * place->row};
}

Drawing *hasse_diagram(const Alphabet *alphabet, const LetterOrder *order) {
    g_auto(Layout) layout = lay_out(order);
    Point scale = find_scale(alphabet, &layout);
    Drawing *drawing = drawing_new();
    size_t count = alphabet_size(alphabet);
    for (Letter s = 0; s < count; s++)
        drawing_add_name(drawing, centre(&layout, scale, s), alphabet_name(alphabet, s));
    // Lines stay between the rows of names, however they slant.
    const double clearance = DRAWING_NAME_HEIGHT / 2.0 + 0.3, most_spread = 2;
    for (unsigned i = 0; i < layout.edges->len; i++) {
        LayoutEdge edge = g_array_index(layout.edges, LayoutEdge, i);
        Point from = centre(&layout, scale, edge.lower), to = centre(&layout, scale, edge.upper);
        double spread = CLAMP((to.x - from.x) * clearance / scale.y, -most_spread, most_spread);
        if (edge.lower < count)
            from = (Point){from.x + spread, from.y + clearance};
        if (edge.upper < count)
            to = (Point){to.x - spread, to.y - clearance};
        drawing_add(drawing, ELEMENT_LINE, from, to);
    }
    return drawing;
}
