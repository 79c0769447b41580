#include "tools/library/answer/drawing.h"

#include "tools/library/answer/prose.h"

static void element_clear(void *element) {
    g_free(((Element *)element)->name);
}

Drawing *drawing_new(void) {
    Drawing *drawing = g_new0(Drawing, 1);
    drawing->elements = g_array_new(FALSE, FALSE, sizeof(Element));
    g_array_set_clear_func(drawing->elements, element_clear);
    return drawing;
}

void drawing_free(Drawing *drawing) {
    g_array_unref(drawing->elements);
    g_free(drawing);
}

static void include(Drawing *drawing, Point point) {
    drawing->least = (Point){MIN(drawing->least.x, point.x), MIN(drawing->least.y, point.y)};
    drawing->most = (Point){MAX(drawing->most.x, point.x), MAX(drawing->most.y, point.y)};
}

void drawing_add(Drawing *drawing, ElementKind kind, Point from, Point to) {
    g_array_append_vals(drawing->elements, &(Element){kind, from, to, NULL}, 1);
    include(drawing, from);
    include(drawing, to);
}

void drawing_add_name(Drawing *drawing, Point centre, const char *name) {
    Element element = {ELEMENT_NAME, centre, centre, text_on_one_line(name)};
    g_array_append_val(drawing->elements, element);
    Point half = {drawing_name_width(name) / 2, DRAWING_NAME_HEIGHT / 2.0};
    include(drawing, (Point){centre.x - half.x, centre.y - half.y});
    include(drawing, (Point){centre.x + half.x, centre.y + half.y});
}

double drawing_name_width(const char *name) {
    const double character = 1.85; // in typewriter type of 10 points
    g_autofree char *line = text_on_one_line(name);
    return character * (double)text_width(line);
}

void element_controls(const Element *element, Point controls[2]) {
    const double share = 0.5523; // 4(√2 - 1)/3 puts the middle of the curve on the ellipse
    Point from = element->from, to = element->to;
    controls[0] = (Point){from.x + share * (to.x - from.x), from.y};
    controls[1] = (Point){to.x, to.y + share * (from.y - to.y)};
}
