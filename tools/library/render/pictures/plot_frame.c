#include "tools/library/render/pictures/plot_frame.h"

#include "engine/class/bounds.h"

#include <math.h>

enum {
    LINEAR_SPREAD = 150, // past this ratio of values, a linear scale flattens the small ones
    LINEAR_HEADROOM = 3, // the most that a linear scale is stretched for the quadratic bound
    LINEAR_TICS = 9,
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

// The frame holds the values and at least the start of the quadratic bound.
static void choose_height(const Plot *plot, PlotFrame *frame) {
    double least = INFINITY, most = 1;

    for (const PlotPoint *point = plot->points; point < plot->points + plot->point_count; point++) {
        frame->endless |= point->mark == MARK_ENDLESS;
        if (point->mark != MARK_ENDLESS) {
            least = fmin(least, fmax(point->steps, 1));
            most = fmax(most, point->steps + point->margin);
        }
    }
    double reach = LINEAR_HEADROOM * most, bound = (double)bound_quadratic(last_length(plot));
    frame->log_y = frame->log_x || most > LINEAR_SPREAD * least ||
                   (double)bound_quadratic(first_length(plot)) > reach;
    frame->highest = fmax(fmax(most, LEAST_TOP), frame->log_y ? bound : fmin(bound, reach));
    double room = frame->endless ? 0.15 : 0.06;
    frame->top = frame->highest * (frame->log_y ? pow(frame->highest, room) : 1 + room);
    if (frame->log_y && isfinite(least) && least >= 2)
        frame->bottom = pow(10, floor(log10(least / 1.5)));
}

PlotFrame plot_frame_choose(const Plot *plot) {
    PlotFrame frame = {0};
    choose_width(plot, &frame);
    choose_height(plot, &frame);
    return frame;
}

// The marks of one length stand side by side round it, and keep clear of those of the next.
static void append_offsets(const PlotFrame *frame, const Plot *plot, GString *script) {
    const double mark_width = 0.013, share_of_gap = 0.7; // of the axis, and between two lengths
    double step =
        mark_width * (frame->log_x ? log(frame->right / frame->left) : frame->right - frame->left);
    for (size_t i = 1; i < plot->point_count; i++) {
        double p = (double)plot->points[i].p, before = (double)plot->points[i - 1].p;
        if (p > before)
            step = fmin(step, share_of_gap * (frame->log_x ? log(p / before) : p - before) /
                                  (double)plot->series_count);
    }
    g_string_append_printf(script, "beside(p, series) = p %s(%.9g * (series - %g))\n",
                           frame->log_x ? "* exp" : "+ ", step,
                           ((double)plot->series_count - 1) / 2);
}

static void append_x_axis(const PlotFrame *frame, const Plot *plot, GString *script) {
    g_string_append_printf(script, "set xlabel 'p, the length of the start word%s%s'\n%s",
                           frame->log_x ? " (log scale)" : "",
                           plot->series_count > 1 ? "; marks of one p stand side by side" : "",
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

// The least of 1, 2, 5, 10, 20, ... that gives few enough tics.
static double linear_tic_step(double highest) {
    double decade = pow(10, fmax(floor(log10(highest / LINEAR_TICS)), 0));
    double needed = highest / LINEAR_TICS / decade;
    return decade * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
}

static void append_log_scale(const PlotFrame *frame, GString *script) {
    g_string_append(script, "# Logarithmic from 1 on and linear below, so that 0 has a place.\n"
                            "set nonlinear y via (y < 1 ? (y - 1) / 3. : log10(y)) "
                            "inverse (y < 0 ? 3 * y + 1 : 10**y)\nset ytics (0");
    for (int power = 0; pow(10, power) <= frame->highest; power++) {
        if (power < 4)
            g_string_append_printf(script, ", %.0f", pow(10, power));
        else
            g_string_append_printf(script, ", '10^{%d}' 1e%d", power, power);
        for (int digit = 2; digit < 10 && digit * pow(10, power) <= frame->highest; digit++)
            g_string_append_printf(script, ", '' %de%d 1", digit, power);
    }
    g_string_append(script, ")\n");
}

static void append_y_axis(const PlotFrame *frame, const Plot *plot, GString *script) {
    g_string_append_printf(script, "top = %.9g\nset ylabel '%s%s'\nset yrange [%.9g:top]\n",
                           frame->top, plot->y_label, frame->log_y ? " (log scale)" : "",
                           frame->bottom);
    if (frame->log_y)
        append_log_scale(frame, script);
    else
        g_string_append_printf(script, "set ytics 0, %.9g, %.9g\n", linear_tic_step(frame->highest),
                               frame->highest);
    if (frame->endless)
        g_string_append_printf(script, "set ytics add ('%s' top)\n", plot->endless_tic);
}

void plot_frame_append(const PlotFrame *frame, const Plot *plot, GString *script) {
    append_x_axis(frame, plot, script);
    append_offsets(frame, plot, script);
    append_y_axis(frame, plot, script);
}
