// The figure of an answer as a script of gnuplot or Graphviz, or as the picture that they make.
#include "tools/library/render/pictures/graph_picture.h"
#include "tools/library/render/pictures/plot.h"
#include "tools/library/render/render.h"

bool render_check(const char *ending, bool is_plot, GError **error) {
    return (is_plot ? plot_check : graph_picture_check)(ending, error);
}

static bool draw(Rendering *rendering, const Answer *answer, GError **error) {
    const Figures *figures = &answer->figures;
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

const Renderer RENDER_PICTURE = {"gp dot svg png pdf", .finish = draw};
