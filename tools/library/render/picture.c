// The figure of an answer: a drawing, or a script of gnuplot or Graphviz, or the picture of that.
#include "tools/library/render/pictures/drawing_formats.h"
#include "tools/library/render/pictures/graph_picture.h"
#include "tools/library/render/pictures/plot.h"
#include "tools/library/render/render.h"

bool render_check(const char *ending, const char *endings, GError **error) {
    if (list_holds(endings, "tikz") && list_holds("svg tikz", ending))
        return true;
    return (list_holds(endings, "gp") ? plot_check : graph_picture_check)(ending, error);
}

static bool draw(Rendering *rendering, const Answer *answer, GError **error) {
    const Figures *figures = &answer->figures;
    if (figures->drawing && list_holds("svg tikz", rendering->ending))
        return (list_holds("svg", rendering->ending) ? drawing_write_svg : drawing_write_tikz)(
            answer, rendering->out, error);
    if (figures->exploration)
        return graph_picture_write(rendering->out, rendering->ending, figures->exploration, error);
    if (figures->caption)
        return graph_picture_write_cycle(rendering->out, rendering->ending, answer->system,
                                         figures->cycle, figures->caption, error);
    Plot plot = figures->plot;
    plot.system = answer->system;
    plot.identity = answer->identity;
    plot.polynomial = figures->polynomial;
    plot.subject = answer->subject;
    plot.stop = answer->stop;
    return plot_write(&plot, rendering->ending, rendering->out, error);
}

const Renderer RENDER_PICTURE = {"gp dot svg png pdf tikz", .finish = draw};
