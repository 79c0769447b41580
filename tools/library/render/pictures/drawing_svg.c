// In SVG y runs downwards, so every y is written with its sign changed.
#include "tools/library/render/pictures/drawing_formats.h"

#include <math.h>

static void write_text(FILE *out, const char *text) {
    g_autoptr(GString) line = g_string_new(text);
    // XML has no way to write these two.
    g_string_replace(line, "\uFFFE", "\uFFFD", 0);
    g_string_replace(line, "\uFFFF", "\uFFFD", 0);
    g_autofree char *escaped = g_markup_escape_text(line->str, -1);
    fputs(escaped, out);
}

// The head is part of the path: a marker would need an id, which pictures on one page would share.
static void write_line(FILE *out, const Element *line) {
    const double head_length = 1.3, head_angle = 0.45;
    Point from = line->from, to = line->to;
    fprintf(out, "<path d=\"M%g %gL%g %g", from.x, -from.y, to.x, -to.y);
    double back = atan2(from.y - to.y, from.x - to.x);
    for (int side = -1; line->kind == ELEMENT_ARROW && side <= 1; side += 2)
        fprintf(out, "M%g %gl%.2f %.2f", to.x, -to.y, head_length * cos(back + side * head_angle),
                -head_length * sin(back + side * head_angle));
    fputs("\"/>\n", out);
}

static void write_curve(FILE *out, const Element *curve, const char *colour, double width) {
    Point controls[2];
    element_controls(curve, controls);
    fprintf(out, "<path d=\"M%g %gC%g %g %g %g %g %g\" stroke=\"%s\" stroke-width=\"%g\"/>\n",
            curve->from.x, -curve->from.y, controls[0].x, -controls[0].y, controls[1].x,
            -controls[1].y, curve->to.x, -curve->to.y, colour, width);
}

static void write_element(FILE *out, const Element *element) {
    Point from = element->from, to = element->to;
    switch (element->kind) {
    case ELEMENT_LINE:
    case ELEMENT_ARROW:
        write_line(out, element);
        break;
    case ELEMENT_ARC:
        write_curve(out, element, "black", 0.1);
        break;
    case ELEMENT_EQUALITY:
        write_curve(out, element, "black", 0.7);
        write_curve(out, element, "white", 0.35);
        break;
    case ELEMENT_SHADE:
        fprintf(out, "<path d=\"M%g %gH%gV%gH%gz\" fill=\"#e6e6e6\" stroke=\"none\"/>\n", from.x,
                -from.y, to.x, -to.y, from.x);
        break;
    case ELEMENT_NAME:
        fprintf(out, "<text x=\"%g\" y=\"%g\" fill=\"black\" stroke=\"none\">", from.x,
                DRAWING_NAME_HEIGHT / 4.0 - from.y);
        write_text(out, element->name);
        fputs("</text>\n", out);
        break;
    }
}

bool drawing_write_svg(const Answer *answer, FILE *out, GError **error) {
    (void)error;
    const double margin = 2;
    const Drawing *drawing = answer->figures.drawing;
    double left = drawing->least.x - margin, width = drawing->most.x + margin - left;
    double top = drawing->most.y + margin, height = top - drawing->least.y + margin;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%gmm\" height=\"%gmm\" "
            "viewBox=\"%g %g %g %g\" fill=\"none\" stroke=\"black\" stroke-width=\"0.2\" "
            "font-family=\"serif\" font-size=\"3.2\" text-anchor=\"middle\">\n<title>",
            width, height, left, -top, width, height);
    g_autofree char *title = answer_title(answer);
    write_text(out, title);
    fprintf(out, "</title>\n<path d=\"M%g %gh%gv%gh%gz\" fill=\"white\" stroke=\"none\"/>\n", left,
            -top, width, height, -width);
    for (unsigned i = 0; i < drawing->elements->len; i++)
        write_element(out, &g_array_index(drawing->elements, Element, i));
    fputs("</svg>\n", out);
    return true;
}
