#include "tools/library/render/pictures/plot.h"

#include "tools/library/answer/prose.h"
#include "tools/library/render/pictures/child_process.h"
#include "tools/library/render/pictures/plot_frame.h"

#include <math.h>
#include <string.h>

enum {
    TITLE_NAME_CHARACTERS = 60,
    STAR = 3 // gnuplot's point type
};

static const struct {
    const char *format;
    const char *terminal; // NULL for the script itself
} TERMINALS[] = {
    {"gp", NULL},
    {"svg", "svg size 800,520 dynamic font 'sans,13' background 'white'"},
    {"png", "pngcairo size 1280,832 font 'sans,10' fontscale 1.6 linewidth 1.6 pointscale 1.6"},
    {"pdf", "pdfcairo size 6.4in,4.16in font 'sans,11' pointscale 0.6"}};

// Okabe and Ito's colours, which the colour-blind tell apart. The hollow form of each shape is the
// point type before it. Later series have smaller marks and shorter dashes, so those below show.
static const struct {
    const char *colour;
    int solid_shape;
    double size;
    const char *dashes;
} STYLES[] = {{"#0072b2", 7, 1.4, "solid"},   {"#d55e00", 5, 1.1, "(20,5)"},
              {"#009e73", 9, 1.3, "(15,10)"}, {"#cc79a7", 11, 1.2, "(10,15)"},
              {"#e69f00", 13, 1.0, "(5,20)"}, {"#56b4e9", 15, 0.9, "(2,23)"}};

static const char *const MARK_NAMES[] = {"solid", "hollow", "endless"};

static size_t find_format(const char *format) {
    size_t index = 0;
    while (index < G_N_ELEMENTS(TERMINALS) && strcmp(TERMINALS[index].format, format) != 0)
        index++;
    return index;
}

static bool plot_is_format(const char *format) {
    return find_format(format) < G_N_ELEMENTS(TERMINALS);
}

bool plot_check(const char *format, GError **error) {
    return !plot_is_format(format) || !TERMINALS[find_format(format)].terminal ||
           child_process_check("gnuplot", "gnuplot-nox", error);
}

// Between single quotes gnuplot substitutes nothing. It misreads runs of doubled quotes, so a quote
// is joined on by its code; and its SVG takes "&#" for a character reference, so a zero-width word
// joiner parts the two.
static void append_string(GString *script, const char *text) {
    g_autofree char *line = text_on_one_line(text);
    g_string_append_c(script, '\'');
    for (const char *at = line; *at; at++) {
        if (*at == '\'')
            g_string_append(script, "'.\"\\047\".'");
        else
            g_string_append_c(script, *at);
        if (g_str_has_prefix(at, "&#"))
            g_string_append(script, "\u2060");
    }
    g_string_append_c(script, '\'');
}

static void append_title(const Plot *plot, GString *script) {
    g_autofree char *system = prose_system(plot->system);
    g_autofree char *name = text_on_one_line(system);
    long excess = MAX(g_utf8_strlen(name, -1) - TITLE_NAME_CHARACTERS, 0);
    g_autofree char *heading =
        g_strconcat(excess ? "…" : "", g_utf8_offset_to_pointer(name, excess), NULL);
    g_autofree char *subject =
        g_strconcat(plot->subject, plot->stop ? "; partial: " : "", prose_stop(plot->stop), NULL);
    g_string_append(script, "set title ");
    append_string(script, heading);
    g_string_append(script, ".\"\\n\".");
    append_string(script, subject);
    g_string_append(script, " noenhanced\n");
}

static bool has_points(const Plot *plot, size_t series, PlotMark mark) {
    for (size_t i = 0; i < plot->point_count; i++)
        if (plot->points[i].series == series && plot->points[i].mark == mark)
            return true;
    return false;
}

static void append_data(const Plot *plot, size_t series, GString *script) {
    g_string_append_printf(script, "\n# %s: p, steps, margin of error, mark\n$series%zu << END\n",
                           plot->series[series], series);
    for (const PlotPoint *point = plot->points; point < plot->points + plot->point_count; point++)
        if (point->series == series)
            g_string_append_printf(script, "%zu %.15g %.6g %s\n", point->p,
                                   point->mark == MARK_ENDLESS ? NAN : point->steps, point->margin,
                                   MARK_NAMES[point->mark]);
    g_string_append(script, "END\n");
}

static void append_bound(GString *script, const char *formula, const char *title, int dash,
                         bool applies, bool visible) {
    g_string_append_printf(script, "%s with lines dt %d lw %s lc rgb '%s' title '%s%s%s'", formula,
                           dash, applies ? "2.2" : "1.2", applies ? "black" : "gray40", title,
                           applies ? ", applies" : "", visible ? "" : " (above the frame)");
}

static void append_bounds(const Plot *plot, const PlotFrame *frame, GString *script) {
    bool quadratic = plot->identity == CLASS_3_3;
    append_bound(script, "shown(x * (x - 1) / 2)", "p(p−1)/2", 2, quadratic, true);
    g_string_append(script, ", \\\n  ");
    append_bound(script, "shown(x < 99 ? 2**x - x - 1 : 1e30)", "2^p−p−1", 4,
                 plot->identity != CLASS_OTHER && !quadratic,
                 exp2(frame->left) - frame->left - 1 < frame->top);
}

static void append_polynomial(const Polynomial *polynomial, const PlotFrame *frame,
                              GString *script) {
    if (!polynomial->formula)
        return;
    g_autoptr(GString) sum = g_string_new("shown(0");
    double first = 0;
    for (unsigned power = 0; power <= polynomial->degree; power++) {
        g_string_append_printf(sum, " + %.15g * x**%u", polynomial->coefficients[power], power);
        first += polynomial->coefficients[power] * pow(frame->left, power);
    }
    g_autofree char *title = g_strdup_printf("bound of degree %u", polynomial->degree);
    g_string_append(script, ", \\\n  ");
    append_bound(script, g_string_append_c(sum, ')')->str, title, 3, true, first < frame->top);
}

static void append_marks(const Plot *plot, size_t series, PlotMark mark, GString *script) {
    if (!has_points(plot, series, mark))
        return;
    size_t style = series % G_N_ELEMENTS(STYLES);
    int shape = STYLES[style].solid_shape;
    const char *meanings[] = {plot->solid_means, plot->hollow_means, plot->endless_means};
    bool named = plot->series_count > 1;
    g_string_append_printf(
        script,
        ", \\\n  $series%zu using (beside($1, %zu)):(strcol(4) eq '%s' ? %s : NaN) "
        "with points pt %d ps %.1f lc rgb '%s' title '%s%s%s'",
        series, series, MARK_NAMES[mark], mark == MARK_ENDLESS ? "top" : "$2",
        mark == MARK_ENDLESS ? STAR : shape - (mark == MARK_HOLLOW), STYLES[style].size,
        STYLES[style].colour, named ? plot->series[series] : "",
        named && *meanings[mark] ? ": " : "",
        named || *meanings[mark] ? meanings[mark] : plot->series[series]);
}

static void append_lines(const Plot *plot, size_t series, GString *script) {
    const char *colour = STYLES[series % G_N_ELEMENTS(STYLES)].colour;
    if (has_points(plot, series, MARK_SOLID) || has_points(plot, series, MARK_HOLLOW))
        g_string_append_printf(
            script,
            ", \\\n  $series%zu using 1:2 with lines dt %s lc rgb '%s' notitle"
            ", \\\n  $series%zu using (beside($1, %zu)):($2 - $3):(0):(2 * $3) with vectors "
            "nohead lc rgb '%s' notitle",
            series, STYLES[series % G_N_ELEMENTS(STYLES)].dashes, colour, series, series, colour);
}

static void append_script(const Plot *plot, GString *script) {
    PlotFrame frame = plot_frame_choose(plot);
    g_string_append(script, "# Made by qrw. To see it: gnuplot -p FILE\nset encoding utf8\n");
    append_title(plot, script);
    g_string_append(script, "set key below Left reverse samplen 3 spacing 1.2 height 1\n"
                            "set border 3\nset tics nomirror out\nset grid lt 1 lc rgb 'gray90'\n"
                            "set samples 2000\n");
    plot_frame_append(&frame, plot, script);
    for (size_t series = 0; series < plot->series_count; series++)
        append_data(plot, series, script);
    // A bound stops short of the marks along the top, or it would seem to reach them.
    g_string_append_printf(script, "\nshown(y) = y <= %.9g ? y : NaN\nplot ",
                           frame.endless ? frame.highest : 1e30);
    append_bounds(plot, &frame, script);
    append_polynomial(&plot->polynomial, &frame, script);
    for (size_t series = 0; series < plot->series_count; series++)
        append_lines(plot, series, script);
    for (size_t series = 0; series < plot->series_count; series++)
        for (PlotMark mark = 0; mark < MARK_COUNT; mark++)
            append_marks(plot, series, mark, script);
    g_string_append_c(script, '\n');
}

bool plot_write(const Plot *plot, const char *format, FILE *out, GError **error) {
    const char *terminal = TERMINALS[find_format(format)].terminal;
    g_autoptr(GString) script = g_string_new(NULL);
    if (terminal)
        g_string_printf(script, "set terminal %s\n", terminal);
    append_script(plot, script);
    if (terminal) // without the user's start-up file, which could redirect the picture
        return child_process_run((const char *const[]){"gnuplot", "--default-settings", NULL},
                                 script->str, out, error);
    fputs(script->str, out);
    return true;
}
