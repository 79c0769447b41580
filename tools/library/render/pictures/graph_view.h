// The part of a rewriting graph that a picture shows: all of it, if that can be read.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_VIEW_H
#define QRW_TOOLS_LIBRARY_RENDER_PICTURES_GRAPH_VIEW_H

#include "engine/graph/components.h"

// What is to be shown. The sequences start at node 0 and follow the graph's edges.
typedef struct {
    const Graph *graph;
    const Components *components;
    const Witness *longest;     // or one that ends in a cycle or a loop
    const Witness *shortest;    // optional
    const GArray *normal_forms; // of Node; optional
} GraphScene;

enum {
    MARK_LONGEST = 1,
    MARK_SHORTEST = 2,
    MARK_CYCLE = 4,
    ARROW_NAMED_STEPS = 4
};

typedef struct {
    Node node;
    Word word;
    size_t focus; // the position of a step that makes the word, or else of one that it allows
    size_t hidden_steps; // edges from it that have no arrow of their own
    bool normal;
    bool unexplored; // the graph lacks some of its steps
} ViewWord;

// All the edges from one word to another or, if `gap` is set, a sequence between them.
typedef struct {
    unsigned from, to; // indices of words
    unsigned marks;
    size_t gap;                    // the length of the sequence, whose inner words are not shown
    size_t step_count;             // of the edges
    Step steps[ARROW_NAMED_STEPS]; // the first of them
} Arrow;

typedef struct {
    GArray *words;  // of ViewWord; the first is node 0
    GArray *arrows; // of Arrow
    bool cut;       // whether any word or edge of the graph is left out
} GraphView;

// Costs a replay of the sequences, and a pass over the edges for each of a few normal forms.
GraphView graph_view_select(const GraphScene *scene);
void graph_view_clear(GraphView *view);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GraphView, graph_view_clear)

static inline ViewWord *view_word(const GraphView *view, unsigned index) {
    return &g_array_index(view->words, ViewWord, index);
}

static inline Arrow *view_arrow(const GraphView *view, unsigned index) {
    return &g_array_index(view->arrows, Arrow, index);
}

#endif
