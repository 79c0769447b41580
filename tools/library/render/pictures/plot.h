// Steps against p, with both bounds, as a gnuplot script or as the picture that gnuplot makes.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_PLOT_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_PLOT_H

#include "tools/library/answer/figures.h"

#include <stdio.h>

// Fails if `format` needs gnuplot and there is none.
MUST_USE bool plot_check(const char *format, GError **error);

MUST_USE bool plot_write(const Plot *plot, const char *format, FILE *out, GError **error);

#endif
