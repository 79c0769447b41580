#include "tools/library/render/pictures/drawing_formats.h"
#include "tools/library/render/tex.h"

enum {
    LARGEST_METRES = 5 // TeX has no length past 5.75 metres
};

static void write_element(FILE *out, const Element *element) {
    static const char *const commands[] = {[ELEMENT_LINE] = "draw",
                                           [ELEMENT_ARROW] = "draw[->]",
                                           [ELEMENT_ARC] = "draw[very thin]",
                                           [ELEMENT_EQUALITY] = "draw[double]",
                                           [ELEMENT_SHADE] = "fill[black!10]",
                                           [ELEMENT_NAME] = "node at"};
    fprintf(out, "\\%s (%.2f,%.2f) ", commands[element->kind], element->from.x, element->from.y);
    if (element->kind == ELEMENT_NAME) {
        g_autofree char *name = tex_name(element->name);
        fprintf(out, "{$%s$};\n", name);
        return;
    }
    Point controls[2];
    element_controls(element, controls);
    if (element->kind == ELEMENT_ARC || element->kind == ELEMENT_EQUALITY)
        fprintf(out, ".. controls (%.2f,%.2f) and (%.2f,%.2f) ..", controls[0].x, controls[0].y,
                controls[1].x, controls[1].y);
    else
        fputs(element->kind == ELEMENT_SHADE ? "rectangle" : "--", out);
    fprintf(out, " (%.2f,%.2f);\n", element->to.x, element->to.y);
}

bool drawing_write_tikz(const Answer *answer, FILE *out, GError **error) {
    const Drawing *drawing = answer->figures.drawing;
    if (MAX(drawing->most.x - drawing->least.x, drawing->most.y - drawing->least.y) >
        LARGEST_METRES * 1000)
        return fail(error, ERROR_INPUT,
                    "the figure measures more than %d metres, which TeX cannot hold; use .svg",
                    LARGEST_METRES);
    g_autofree char *title = answer_title(answer);
    fprintf(out, "%% %s\n%% It needs \\usepackage{tikz}.\n", title);
    fputs("\\begin{tikzpicture}[x=1mm, y=1mm, >=stealth, inner sep=0pt, font=\\small]\n", out);
    for (unsigned i = 0; i < drawing->elements->len; i++)
        write_element(out, &g_array_index(drawing->elements, Element, i));
    fputs("\\end{tikzpicture}\n", out);
    return true;
}
