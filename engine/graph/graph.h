// The words reachable from some start words, and the steps between them, found breadth first.
#ifndef QRW_ENGINE_GRAPH_GRAPH_H
#define QRW_ENGINE_GRAPH_GRAPH_H

#include "engine/base/budget.h"
#include "engine/core/redexes.h"
#include "engine/core/witness.h"
#include "engine/graph/word_set.h"

// How much longer than its start words a graph's words may grow, unless the caller says.
enum {
    GRAPH_GROWTH = 1000
};

typedef struct {
    Order order;
    size_t start_length; // no start word is longer
    size_t max_length;   // steps to longer words are left out; 0 for start_length + GRAPH_GROWTH
    size_t max_words;    // stop at about this many, as if out of memory; 0 for no limit
    bool past_loops;     // go on after finding that words grow for ever
} GraphOptions;

typedef struct {
    const System *system;
    GraphOptions options;
    Budget budget;
    BoundedAlloc allocator;
    WordSet *words;
    size_t start_count; // the first words are the start words
    size_t expanded;    // the first words have their edges
    uint32_t *edge_ends;
    Node *targets; // of each word in turn, in the order of redexes_find
    size_t edge_count;
    size_t end_capacity, target_capacity;
    Stop stop;     // why words or edges are missing, if they are
    Witness *loop; // from a start word, if one showed that the graph is infinite
} Graph;

typedef struct {
    const Node *targets;
    size_t count;
} Edges;

// What a graph may take. The rest is for what is computed on it afterwards.
static inline size_t graph_memory(const Budget *budget) {
    return budget->memory / 4 * 3;
}

Graph *graph_new(const System *system, GraphOptions options, const Budget *budget);
void graph_free(Graph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Graph, graph_free)

// Call these before graph_expand. They return false, and set `stop`, when the budget is spent.
bool graph_add_start(Graph *graph, Span word);
bool graph_add_all_starts(Graph *graph, size_t length);

void graph_expand(Graph *graph);

// All of the above for one start word.
Graph *graph_from_word(const System *system, Span word, GraphOptions options, const Budget *budget);

static inline size_t graph_size(const Graph *graph) {
    return word_set_size(graph->words);
}

static inline Edges graph_edges(const Graph *graph, Node node) {
    if (node >= graph->expanded)
        return (Edges){graph->targets, 0};
    size_t first = node ? graph->edge_ends[node - 1] : 0;
    return (Edges){graph->targets + first, graph->edge_ends[node] - first};
}

// The steps that the edges of `word` stand for, one for one. Returns whether none is left out.
bool graph_steps(const Graph *graph, Span word, Redexes *redexes);

// Extends a witness that ends on `node` by that word's edge number `edge`; returns its target.
Node graph_follow(const Graph *graph, Node node, size_t edge, Witness *witness);

// The empty witness at `node`.
Witness *graph_witness_at(const Graph *graph, Node node);

// Whether the word of `node`, written to `word`, is normal. Having no edge does not show that.
bool graph_is_normal(const Graph *graph, Node node, Word *word);

// Whether the two have a word in common. Slow if the words of `second` are frozen.
bool graph_meets(const Graph *first, const Graph *second);

// A shortest sequence from some start word to `node`. Costs a pass over the edges.
Witness *graph_path_to(const Graph *graph, Node node);

#endif
