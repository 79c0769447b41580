// The ranges and scales that keep the data of a plot readable.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_PLOT_FRAME_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_PLOT_FRAME_H

#include "tools/library/render/pictures/plot.h"

typedef struct {
    double left, right, bottom, top;
    bool log_x, log_y;
    double highest; // the scale ends here; above it is a margin, or room for MARK_ENDLESS
    bool endless;   // some point has that mark, and is drawn at `top`
} PlotFrame;

PlotFrame plot_frame_choose(const Plot *plot);

// Appends the gnuplot commands for the two axes, and beside(p, series), where to put a mark so that
// series that coincide are all seen.
void plot_frame_append(const PlotFrame *frame, const Plot *plot, GString *script);

#endif
