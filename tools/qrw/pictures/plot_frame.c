#include "tools/qrw/pictures/plot_frame.h"

#include "engine/class/bounds.h"

#include <math.h>

enum {
    LINEAR_SPREAD = 150, // past this ratio of values, a linear scale flattens the small ones
    LINEAR_HEADROOM = 4, // and past this ratio of the quadratic bound to the values, all of them
    LEAST_TOP = 4,
    LOG_X_SPREAD = 8,
    MOST_TICS = 16
};

static size_t first_length(const Plot *plot) {
    return plot->point_count ? plot->points[0].p : 1;
}

static size_t last_length(const Plot *plot) {
    return plot->point_count ? plot->points[plot->point_count - 1].p : LEAST_TOP;
}

// The different lengths, as an array of size_t that rises.
static GArray *lengths_of(const Plot *plot) {
    GArray *lengths = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (size_t i = 0; i < plot->point_count; i++)
        if (!i || plot->points[i].p != plot->points[i - 1].p)
            g_array_append_val(lengths, plot->points[i].p);
    return lengths;
}

// Lengths such as 4,8,16,32, whose middle one lies far left on a linear scale.
static bool lengths_crowd_left(const Plot *plot) {
    g_autoptr(GArray) lengths = lengths_of(plot);
    size_t first = first_length(plot), last = last_length(plot);
    return first && last >= first * LOG_X_SPREAD && lengths->len > 2 &&
           3 * (g_array_index(lengths, size_t, (lengths->len - 1) / 2) - first) < last - first;
}

static void choose_width(const Plot *plot, PlotFrame *frame) {
    double first = (double)first_length(plot), last = (double)last_length(plot);
    frame->log_x = lengths_crowd_left(plot);
    double margin = frame->log_x ? pow(last / first, 0.04) : fmax(0.04 * (last - first), 0.4);
    frame->left = frame->log_x ? first / margin : first - margin;
    frame->right = frame->log_x ? last * margin : last + margin;
}

// The frame holds the values and the quadratic bound. The exponential one may leave by the top.
static void choose_height(const Plot *plot, PlotFrame *frame) {
    double least = INFINITY, most = 1;
    bool endless = false;
    for (const PlotPoint *point = plot->points; point < plot->points + plot->point_count; point++) {
        endless |= point->mark == MARK_ENDLESS;
        if (point->mark != MARK_ENDLESS) {
            least = fmin(least, fmax(point->steps, 1));
            most = fmax(most, point->steps + point->margin);
        }
    }
    double highest = fmax(fmax(most, LEAST_TOP), (double)bound_quadratic(last_length(plot)));
    frame->log_y = frame->log_x || most > LINEAR_SPREAD * least ||
                   highest > LINEAR_HEADROOM * fmax(most, 2 * LEAST_TOP);
    double step = frame->log_y ? pow(highest, 0.08) : 1.08;
    frame->endless_height = highest * step;
    frame->top = frame->endless_height * (endless ? step : 1);
    frame->bottom =
        frame->log_y && isfinite(least) && least >= 2 ? pow(10, floor(log10(least / 1.5))) : 0;
}

PlotFrame plot_frame_choose(const Plot *plot) {
    PlotFrame frame = {0};
    choose_width(plot, &frame);
    choose_height(plot, &frame);
    return frame;
}

static void append_x_axis(const PlotFrame *frame, const Plot *plot, GString *script) {
    g_string_append_printf(script, "set xlabel 'p, the length of the start word%s'\n%s",
                           frame->log_x ? " (log scale)" : "",
                           frame->log_x ? "set logscale x\n" : "");
    g_string_append_printf(script, "set xrange [%.9g:%.9g]\n", frame->left, frame->right);
    g_autoptr(GArray) lengths = lengths_of(plot);
    if (!lengths->len || lengths->len > MOST_TICS)
        return;
    for (unsigned i = 0; i < lengths->len; i++)
        g_string_append_printf(script, "%s%zu", i ? ", " : "set xtics (",
                               g_array_index(lengths, size_t, i));
    g_string_append(script, ")\n");
}

static void append_y_axis(const PlotFrame *frame, const Plot *plot, GString *script) {
    g_string_append_printf(script, "set ylabel '%s%s'\nset yrange [%.9g:%.9g]\n", plot->y_label,
                           frame->log_y ? " (log scale)" : "", frame->bottom, frame->top);
    if (!frame->log_y)
        return;
    g_string_append(script, "# Logarithmic from 1 on and linear below, so that 0 has a place.\n"
                            "set nonlinear y via (y < 1 ? (y - 1) / 3. : log10(y)) "
                            "inverse (y < 0 ? 3 * y + 1 : 10**y)\n"
                            "set ytics (0, 1, 10, 100");
    for (int power = 3; pow(10, power) <= frame->top; power++)
        g_string_append_printf(script, ", '10^{%d}' 1e%d", power, power);
    g_string_append(script, ")\n");
}

void plot_frame_append(const PlotFrame *frame, const Plot *plot, GString *script) {
    append_x_axis(frame, plot, script);
    append_y_axis(frame, plot, script);
}
