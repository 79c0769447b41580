// The ranges and scales that keep the data of a plot readable.
#ifndef QRW_TOOLS_QRW_PICTURES_PLOT_FRAME_H
#define QRW_TOOLS_QRW_PICTURES_PLOT_FRAME_H

#include "tools/qrw/pictures/plot.h"

typedef struct {
    double left, right, bottom, top;
    bool log_x, log_y;
    double endless_height; // where MARK_ENDLESS is drawn, clear of the values
} PlotFrame;

PlotFrame plot_frame_choose(const Plot *plot);

// Appends the gnuplot commands for the two axes.
void plot_frame_append(const PlotFrame *frame, const Plot *plot, GString *script);

#endif
