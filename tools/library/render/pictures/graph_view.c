#include "tools/library/render/pictures/graph_view.h"

enum {
    WHOLE_WORDS = 60,  // a graph of more words is cut down
    MOST_ARROWS = 160, // past these, only the steps of the marked sequences are drawn
    WHOLE_STEPS = 26,  // a longer sequence keeps only its ends
    END_STEPS = 5,
    NEIGHBOURS = 8,
    NEIGHBOURS_A_WORD = 2,
    NORMAL_FORMS = 4,
};

#define NOT_SHOWN G_MAXUINT

// A sequence, with the nodes that it visits.
typedef struct {
    const Witness *witness;
    GArray *nodes;
    unsigned marks;
} Trail;

static Node trail_node(const Trail *trail, size_t index) {
    return g_array_index(trail->nodes, Node, index);
}

static Trail trail_follow(const Graph *graph, const Witness *witness, unsigned marks) {
    Trail trail = {witness, g_array_new(FALSE, FALSE, sizeof(Node)), marks};
    g_auto(Word) word = {0};
    g_auto(Redexes) redexes = {0};
    word_assign(&word, word_span(&witness->start));
    Node node = 0;
    g_array_append_val(trail.nodes, node);
    for (size_t i = 0; i < witness_length(witness) && node < graph->expanded; i++) {
        Step step = witness_step(witness, i);
        graph_steps(graph, word_span(&word), &redexes);
        size_t edge = 0;
        while (redexes.steps[edge].position != step.position ||
               redexes.steps[edge].rule != step.rule)
            edge++;
        node = graph_edges(graph, node).targets[edge];
        g_array_append_val(trail.nodes, node);
        system_apply(graph->system, &word, step);
    }
    return trail;
}

static void trail_clear(Trail *trail) {
    g_clear_pointer(&trail->nodes, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trail, trail_clear)

static unsigned index_of(const GraphView *view, Node node) {
    for (unsigned i = 0; i < view->words->len; i++)
        if (view_word(view, i)->node == node)
            return i;
    return NOT_SHOWN;
}

static void keep(GraphView *view, Node node) {
    ViewWord word = {.node = node, .focus = SIZE_MAX};
    if (index_of(view, node) == NOT_SHOWN)
        g_array_append_val(view->words, word);
}

// Keeps the words from `first` to `last`: all of them for at most `whole` steps, else both ends.
static void keep_stretch(GraphView *view, const Trail *trail, size_t first, size_t last,
                         size_t whole) {
    for (size_t i = first; i <= last; i++)
        if (last - first <= whole || i - first <= END_STEPS || last - i <= END_STEPS)
            keep(view, trail_node(trail, i));
}

// A cycle or a loop comes before the way into it in its claim to be shown whole.
static void keep_trail(GraphView *view, const Trail *trail) {
    size_t last = trail->nodes->len - 1;
    size_t entry = trail->witness->kind == WITNESS_FINITE ? 0 : MIN(trail->witness->entry, last);
    keep_stretch(view, trail, 0, entry, WHOLE_STEPS / 2);
    keep_stretch(view, trail, entry, last, WHOLE_STEPS);
}

// Breadth first from the word at `first`, and then from those kept after it.
static void keep_neighbours(GraphView *view, const Graph *graph, unsigned first) {
    unsigned most = view->words->len + NEIGHBOURS;
    for (unsigned i = first; i < view->words->len; i++) {
        Edges edges = graph_edges(graph, view_word(view, i)->node);
        unsigned share = MIN(most, view->words->len + NEIGHBOURS_A_WORD);
        for (size_t k = 0; k < edges.count && view->words->len < share; k++)
            keep(view, edges.targets[k]);
    }
}

static Arrow *find_arrow(const GraphView *view, unsigned from, unsigned to, size_t gap) {
    for (unsigned i = 0; i < view->arrows->len; i++) {
        Arrow *arrow = view_arrow(view, i);
        if (arrow->from == from && arrow->to == to && arrow->gap == gap)
            return arrow;
    }
    return NULL;
}

static Arrow *add_arrow(GraphView *view, const GraphScene *scene, Arrow arrow, Step last_step) {
    const uint32_t *component = scene->components->component;
    ViewWord *from = view_word(view, arrow.from), *to = view_word(view, arrow.to);
    if (component && component[from->node] == component[to->node])
        arrow.marks |= MARK_CYCLE;
    if (to->focus == SIZE_MAX)
        to->focus = last_step.position;
    g_array_append_val(view->arrows, arrow);
    return view_arrow(view, view->arrows->len - 1);
}

// Joins the shown words of a trail, each to the next.
static void link_trail(GraphView *view, const GraphScene *scene, const Trail *trail) {
    unsigned from = 0;
    for (size_t i = 1, steps = 1; i < trail->nodes->len; i++, steps++) {
        unsigned to = index_of(view, trail_node(trail, i));
        if (to == NOT_SHOWN)
            continue;
        size_t gap = steps > 1 ? steps : 0;
        Arrow *arrow = find_arrow(view, from, to, gap);
        if (!arrow)
            arrow = add_arrow(view, scene, (Arrow){.from = from, .to = to, .gap = gap},
                              witness_step(trail->witness, i - 1));
        arrow->marks |= trail->marks;
        from = to;
        steps = 0;
    }
}

// Reads a word from the graph, and puts each of its edges on an arrow or among the hidden.
static void link_word(GraphView *view, const GraphScene *scene, unsigned from) {
    const Graph *graph = scene->graph;
    ViewWord *word = view_word(view, from);
    g_auto(Redexes) redexes = {0};
    word_set_get(graph->words, word->node, &word->word);
    bool all_steps = graph_steps(graph, word_span(&word->word), &redexes);
    Edges edges = graph_edges(graph, word->node);
    word->normal = all_steps && !redexes.count;
    word->unexplored = !all_steps || edges.count < redexes.count;
    if (word->focus == SIZE_MAX)
        word->focus = redexes.count ? redexes.steps[0].position : 0;
    for (size_t k = 0; k < edges.count; k++) {
        unsigned to = index_of(view, edges.targets[k]);
        Arrow *arrow = to == NOT_SHOWN ? NULL : find_arrow(view, from, to, 0);
        if (!arrow && to != NOT_SHOWN && view->arrows->len < MOST_ARROWS)
            arrow = add_arrow(view, scene, (Arrow){.from = from, .to = to}, redexes.steps[k]);
        if (!arrow)
            word->hidden_steps++;
        else if (arrow->step_count++ < ARROW_NAMED_STEPS)
            arrow->steps[arrow->step_count - 1] = redexes.steps[k];
    }
    view->cut |= word->hidden_steps > 0;
}

// That a word has several normal forms is too important to be cut.
static void link_normal_forms(GraphView *view, const GraphScene *scene) {
    for (unsigned i = 0; i < MIN(scene->normal_forms->len, NORMAL_FORMS); i++) {
        Node node = g_array_index(scene->normal_forms, Node, i);
        if (index_of(view, node) != NOT_SHOWN)
            continue;
        keep(view, node);
        g_autoptr(Witness) path = graph_path_to(scene->graph, node);
        g_auto(Trail) trail = trail_follow(scene->graph, path, 0);
        link_trail(view, scene, &trail);
    }
}

GraphView graph_view_select(const GraphScene *scene) {
    const Graph *graph = scene->graph;
    GraphView view = {g_array_new(FALSE, FALSE, sizeof(ViewWord)),
                      g_array_new(FALSE, FALSE, sizeof(Arrow)), graph_size(graph) > WHOLE_WORDS};
    g_auto(Trail) longest = trail_follow(graph, scene->longest, MARK_LONGEST);
    g_auto(Trail) shortest = {0};
    if (scene->shortest)
        shortest = trail_follow(graph, scene->shortest, MARK_SHORTEST);
    if (view.cut) {
        keep_trail(&view, &longest);
        if (scene->shortest)
            keep_trail(&view, &shortest);
        size_t entry = MIN(scene->longest->entry, longest.nodes->len - 1);
        keep_neighbours(&view, graph, index_of(&view, trail_node(&longest, entry)));
    } else {
        for (Node node = 0; node < graph_size(graph); node++)
            keep(&view, node);
    }
    link_trail(&view, scene, &longest);
    if (scene->shortest)
        link_trail(&view, scene, &shortest);
    if (scene->normal_forms)
        link_normal_forms(&view, scene);
    for (unsigned i = 0; i < view.words->len; i++)
        link_word(&view, scene, i);
    return view;
}

void graph_view_clear(GraphView *view) {
    for (unsigned i = 0; i < view->words->len; i++)
        word_clear(&view_word(view, i)->word);
    g_array_unref(view->words);
    g_array_unref(view->arrows);
}
