// Steps against p, with both bounds, as a gnuplot script or as the picture that gnuplot makes.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_PLOT_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_PLOT_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

#include <stdio.h>

#define PLOT_ENDINGS "gp svg png pdf"

typedef enum {
    MARK_SOLID,
    MARK_HOLLOW,  // the value holds with a reservation
    MARK_ENDLESS, // there is no value; drawn along the top
    MARK_COUNT
} PlotMark;

typedef struct {
    size_t series;
    size_t p;
    PlotMark mark;
    double steps;
    double margin; // of an error bar; 0 for none
} PlotPoint;

typedef struct {
    const System *system;
    ClassIdentity identity;
    const char *subject; // follows the system's name in the title
    const char *y_label;
    const char *const *series; // their names in the key
    size_t series_count;
    const char *solid_means, *hollow_means, *endless_means; // in the key; the first may be empty
    const char *endless_tic;                                // on the axis, beside those marks
    const PlotPoint *points;                                // by rising p
    size_t point_count;
    Stop stop; // why the data is partial
} Plot;

// Whether `format` is one of PLOT_ENDINGS.
bool plot_is_format(const char *format);

// Fails if `format` needs gnuplot and there is none.
bool plot_check(const char *format, GError **error);

bool plot_write(const Plot *plot, const char *format, FILE *out, GError **error);

#endif
