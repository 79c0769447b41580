#include "tools/library/render/pictures/graph_dot.h"

#include "tools/library/answer/prose.h"
#include "tools/library/render/pictures/graph_label.h"

// These stay apart under the common kinds of colour blindness.
#define INK "#222222"
#define BLUE "#0060a8"
#define RED "#c84400"

enum {
    PAGE_WIDTH = 100, // in characters; a graph that would be wider runs downwards
    ARROW_WIDTH = 8,
    AXIS_WORDS = 6,
    TITLE_WIDTH = 80
};

typedef struct {
    unsigned middle, end; // indices of words; 0 where there is no axis
} Axis;

typedef struct {
    const GraphScene *scene;
    GraphView view;
    GString *out;
    unsigned wanted_marks;
    Axis axis;
    // What has been drawn, and so needs a line of the legend.
    unsigned marks;
    bool normal, unexplored, hidden, elided, gap;
    size_t widest;
} Drawing;

static GString *begin_graph(void) {
    return g_string_new("digraph rewriting {\n"
                        "  graph [fontname=\"Helvetica\", fontsize=11, pad=0.2, nodesep=0.3, "
                        "ranksep=0.3, mclimit=4];\n"
                        "  node [fontname=\"Helvetica\", fontsize=14, shape=plaintext, width=0, "
                        "height=0.3, margin=\"0.08,0.04\"];\n"
                        "  edge [fontname=\"Helvetica\", fontsize=10, arrowsize=0.7];\n");
}

static void draw_word(Drawing *drawing, unsigned index) {
    const ViewWord *word = view_word(&drawing->view, index);
    GString *out = drawing->out;
    g_string_append_printf(out, "  w%u [label=<", index);
    WordLabel label = graph_label_word(out, drawing->scene->graph->system->alphabet,
                                       word_span(&word->word), word->focus);
    if (word->hidden_steps)
        graph_label_aside(out, "  +%zu", word->hidden_steps);
    g_string_append_printf(out, ">%s];\n",
                           word->normal       ? ", shape=box, style=rounded, penwidth=1.4"
                           : word->unexplored ? ", shape=box, style=dashed, color=\"#666666\""
                                              : "");
    drawing->normal |= word->normal;
    drawing->unexplored |= word->unexplored;
    drawing->hidden |= word->hidden_steps > 0;
    drawing->elided |= label.elided;
    drawing->widest = MAX(drawing->widest, label.width);
}

static void append_steps(GString *out, const System *system, const Arrow *arrow) {
    if (arrow->gap)
        g_string_append_printf(out, "%zu steps", arrow->gap);
    for (size_t i = 0; i < MIN(arrow->step_count, ARROW_NAMED_STEPS); i++) {
        g_string_append_printf(out, "%s%u", i ? ", " : "", arrow->steps[i].position + 1);
        if (system->most_matches > 1)
            g_string_append_printf(out, ":%u", arrow->steps[i].rule + 1);
    }
    if (arrow->step_count > ARROW_NAMED_STEPS)
        g_string_append_printf(out, " and %zu more", arrow->step_count - ARROW_NAMED_STEPS);
}

static bool has_arrow(const GraphView *view, unsigned from, unsigned to) {
    for (unsigned i = 0; i < view->arrows->len; i++)
        if (view_arrow(view, i)->from == from && view_arrow(view, i)->to == to)
            return true;
    return false;
}

// Where a few short cycles through the start can be left for a normal word, an invisible axis runs
// from the start through that word to where the cycles turn back. They then pass on either side of
// it, and the arrows that leave them cross nothing.
static Axis find_axis(const GraphView *view) {
    unsigned normal = 0;
    while (normal < view->words->len && !view_word(view, normal)->normal)
        normal++;
    for (unsigned i = 0; !view->cut && view->words->len <= AXIS_WORDS && i < view->arrows->len;
         i++) {
        const Arrow *arrow = view_arrow(view, i);
        if (arrow->from && has_arrow(view, 0, arrow->from) && has_arrow(view, arrow->to, 0) &&
            has_arrow(view, arrow->from, normal) && !has_arrow(view, arrow->to, normal) &&
            !has_arrow(view, 0, arrow->to))
            return (Axis){normal, arrow->to};
    }
    return (Axis){0};
}

// Each mark has a trait of its own besides colour, so that they combine and survive print.
static void draw_arrow(Drawing *drawing, const Arrow *arrow) {
    unsigned marks = arrow->marks & drawing->wanted_marks;
    GString *out = drawing->out;
    g_string_append_printf(out, "  w%u -> w%u [label=\" ", arrow->from, arrow->to);
    append_steps(out, drawing->scene->graph->system, arrow);
    const char *colour = marks & MARK_CYCLE ? RED : marks ? BLUE : "#555555";
    g_string_append_printf(out, " \", color=\"%s\", fontcolor=\"%s\"", colour, colour);
    if (marks & MARK_LONGEST)
        g_string_append(out, ", penwidth=2.4");
    if (marks & MARK_LONGEST && drawing->view.cut)
        g_string_append(out, ", weight=8");
    if (marks & MARK_CYCLE)
        g_string_append(out, ", arrowhead=normalnormal");
    if (arrow->gap)
        g_string_append(out, ", style=dotted");
    if (marks & MARK_SHORTEST)
        g_string_append(out, ", dir=both, arrowtail=odot");
    if (drawing->axis.end && arrow->from == drawing->axis.end && !arrow->to)
        g_string_append(out, ", tailport=n, headport=n, weight=0"); // an arch over the rest

    g_string_append(out, "];\n");
    drawing->marks |= marks;
    drawing->gap |= arrow->gap > 0;
}

static void append_line(GString *out, const char *text) {
    g_string_append(out, "    <tr><td colspan=\"2\" align=\"left\">");
    graph_label_text(out, text);
    g_string_append(out, "</td></tr>\n");
}

static void begin_caption(GString *out, const System *system, const char *caption) {
    g_autofree char *name = prose_system(system);
    g_autofree char *title = g_utf8_make_valid(name, -1);
    long excess = g_utf8_strlen(title, -1) - TITLE_WIDTH;
    g_string_append_printf(out,
                           "  label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"2\">\n"
                           "    <tr><td colspan=\"2\" align=\"left\" height=\"30\" "
                           "valign=\"bottom\"><b>%s",
                           excess > 0 ? "…" : "");
    graph_label_text(out, g_utf8_offset_to_pointer(title, MAX(excess, 0)));
    g_string_append(out, "</b></td></tr>\n");
    g_auto(GStrv) lines = g_strsplit(caption, "\n", -1);
    for (char **line = lines; *line; line++)
        append_line(out, *line);
}

static char *end_caption(GString *out) {
    g_string_append(out, "  </table>>;\n}\n");
    return g_string_free(out, FALSE);
}

static char *describe_longest(const GraphScene *scene) {
    const Witness *witness = scene->longest;
    size_t steps = witness_length(witness) - witness->entry;
    if (witness->kind == WITNESS_CYCLE)
        return g_strdup_printf("thick: %sa cycle of %zu step%s",
                               witness->entry ? "a way into " : "", steps, plural(steps));
    if (witness->kind == WITNESS_LOOP)
        return g_strdup("thick: a word returns inside a longer one, so words grow for ever");
    return g_strdup_printf("thick: %s, %zu step%s",
                           scene->graph->stop ? "the longest sequence found" : "a longest sequence",
                           steps, plural(steps));
}

static void draw_legend(const Drawing *drawing) {
    const GraphScene *scene = drawing->scene;
    bool rules = scene->graph->system->most_matches > 1;
    size_t least = scene->shortest ? witness_length(scene->shortest) : 0;
    g_autofree char *longest = describe_longest(scene);
    g_autofree char *shortest = g_strdup_printf(
        "ringed: a shortest way to a normal word, %zu step%s", least, plural(least));
    const struct {
        bool used;
        const char *colour, *sign, *meaning;
    } keys[] = {
        {drawing->view.arrows->len > 0, INK, rules ? "2:1" : "2",
         rules ? "the position and the rule of a step" : "the position of a step"},
        {drawing->marks & MARK_LONGEST, scene->longest->kind == WITNESS_CYCLE ? RED : BLUE, "━━",
         longest},
        {drawing->marks & MARK_SHORTEST, BLUE, "○─", shortest},
        {drawing->marks & MARK_CYCLE, RED, "▸▸", "two heads: a step on some cycle"},
        {drawing->gap, INK, "····", "dotted: several steps, through words not shown"},
        {drawing->normal, INK, "▢", "framed: a normal word"},
        {drawing->unexplored, INK, "⬚", "dashed frame: a word with steps that were not explored"},
        {drawing->hidden, INK, "+3", "steps from a word that are not drawn"},
        {drawing->elided, INK, "(9)", "letters left out"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (keys[i].used)
            g_string_append_printf(drawing->out,
                                   "    <tr><td width=\"26\"><font color=\"%s\">%s</font></td>"
                                   "<td align=\"left\">%s</td></tr>\n",
                                   keys[i].colour, keys[i].sign, keys[i].meaning);
}

// A shortest sequence is marked where it tells something: in a finite graph, that lengths differ;
// in one that is cut down, why its words were kept.
static unsigned wanted_marks(const GraphScene *scene, const GraphView *view) {
    bool finite = scene->longest->kind == WITNESS_FINITE;
    bool telling =
        scene->shortest &&
        (finite ? witness_length(scene->shortest) < witness_length(scene->longest) : view->cut);
    return MARK_LONGEST | MARK_CYCLE | (telling ? MARK_SHORTEST : 0U);
}

// Only a short sequence tells how deep the graph is, unless the graph has few words.
static bool fits_across(const Drawing *drawing) {
    const Witness *longest = drawing->scene->longest;
    size_t ranks =
        longest->kind == WITNESS_FINITE ? witness_length(longest) + 1 : drawing->view.words->len;
    return ranks * (drawing->widest + ARROW_WIDTH) <= PAGE_WIDTH;
}

static void draw_arrows(Drawing *drawing) {
    const GraphView *view = &drawing->view;
    GString *out = drawing->out;
    if (fits_across(drawing)) {
        g_string_append(out, "  rankdir=LR;\n");
        drawing->axis = find_axis(view);
    } else if (!view->cut && view->arrows->len > view->words->len) {
        g_string_append(out, "  ranksep=0.7;\n"); // keeps labels clear of crossings
    }
    g_string_append(out, "  start -> w0 [arrowhead=vee, weight=16];\n");
    for (unsigned i = 0; i < view->arrows->len; i++) {
        draw_arrow(drawing, view_arrow(view, i));
        // Graphviz starts from the order in the file, so this puts the axis between two branches.
        if (!i && drawing->axis.end)
            g_string_append_printf(out, "  {edge [style=invis, weight=16]; w0 -> w%u -> w%u}\n",
                                   drawing->axis.middle, drawing->axis.end);
    }
}

char *graph_dot(const GraphScene *scene, const char *caption) {
    g_auto(GraphView) view = graph_view_select(scene);
    GString *out = begin_graph();
    Drawing drawing = {
        .scene = scene, .view = view, .out = out, .wanted_marks = wanted_marks(scene, &view)};
    g_string_append(out, "  start [fontsize=10];\n");
    for (unsigned i = 0; i < view.words->len; i++)
        draw_word(&drawing, i);
    draw_arrows(&drawing);
    begin_caption(out, scene->graph->system, caption);
    if (view.cut) {
        g_autofree char *line = g_strdup_printf(
            "Cut down to be readable: %u words are shown, along and near the marked steps.",
            view.words->len);
        append_line(out, line);
    }
    draw_legend(&drawing);
    return end_caption(out);
}

char *graph_dot_notice(const System *system, const char *caption) {
    GString *out = begin_graph();
    begin_caption(out, system, caption);
    return end_caption(out);
}
