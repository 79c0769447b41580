#include "engine/graph/components.h"

// Whether every edge from the words `first` to `last` leads beyond `last`.
static bool lead_beyond(const Graph *graph, size_t first, size_t last) {
    Node least = NO_NODE;
    for (size_t edge = first ? graph->edge_ends[first - 1] : 0; edge < graph->edge_ends[last];
         edge++)
        least = MIN(least, graph->targets[edge]);
    return least > last;
}

// Where all sequences between two words are equally long, the graph is in order as it was found,
// and going through it in that order is kindest to the cache. Most blocks show that as a whole.
static bool keep_order_found(const Graph *graph, Node *order) {
    const size_t size = graph_size(graph), block = 64;
    for (size_t first = 0; first < graph->expanded; first += block) {
        size_t end = MIN(first + block, graph->expanded);
        if (lead_beyond(graph, first, end - 1))
            continue;
        for (size_t node = first; node < end; node++)
            if (!lead_beyond(graph, node, node))
                return false;
    }
    for (size_t i = 0; i < size; i++)
        order[i] = (Node)(size - 1 - i);
    return true;
}

// Kahn's method, filling `order` from the back. Returns false if a cycle blocks it.
static bool sort_topologically(const Graph *graph, Node *order) {
    size_t size = graph_size(graph), filled = size;
    g_autofree uint32_t *waiting = g_new0(uint32_t, size + 1);
    size_t edge_count = graph->expanded ? graph->edge_ends[graph->expanded - 1] : 0;
    for (size_t edge = 0; edge < edge_count; edge++)
        waiting[graph->targets[edge]]++;
    for (Node node = 0; node < size; node++)
        if (!waiting[node])
            order[--filled] = node;
    for (size_t next = size; next > filled;) {
        Edges edges = graph_edges(graph, order[--next]);
        for (size_t i = 0; i < edges.count; i++)
            if (!--waiting[edges.targets[i]])
                order[--filled] = edges.targets[i];
    }
    return !filled;
}

typedef struct {
    Node node;
    uint32_t next_edge;
    uint32_t visit;
} Frame;

// Tarjan's method with Pearce's single array: `low` holds the least visit number seen from an
// open word, and for a closed word its component, counted down from above every visit number.
typedef struct {
    const Graph *graph;
    uint32_t *low;
    Node *order; // closed words from the front, words awaiting their root from the back
    size_t closed, awaiting;
    uint32_t visits, next_component;
} Tarjan;

static void leave(Tarjan *search, Frame frame) {
    if (search->low[frame.node] < frame.visit) {
        search->order[--search->awaiting] = frame.node;
        return;
    }
    size_t size = graph_size(search->graph);
    while (search->awaiting < size && search->low[search->order[search->awaiting]] >= frame.visit) {
        Node member = search->order[search->awaiting++];
        search->low[member] = search->next_component;
        search->order[search->closed++] = member;
    }
    search->low[frame.node] = search->next_component--;
    search->order[search->closed++] = frame.node;
}

static void search_from(Tarjan *search, Node root, GArray *stack) {
    search->low[root] = ++search->visits;
    g_array_append_vals(stack, &(Frame){root, 0, search->visits}, 1);
    while (stack->len) {
        Frame *frame = &g_array_index(stack, Frame, stack->len - 1);
        Edges edges = graph_edges(search->graph, frame->node);
        if (frame->next_edge == edges.count) {
            leave(search, *frame);
            g_array_set_size(stack, stack->len - 1);
            continue;
        }
        Node target = edges.targets[frame->next_edge];
        if (search->low[target]) {
            search->low[frame->node] = MIN(search->low[frame->node], search->low[target]);
            frame->next_edge++;
        } else {
            search->low[target] = ++search->visits;
            g_array_append_vals(stack, &(Frame){target, 0, search->visits}, 1);
        }
    }
}

Components components_find(const Graph *graph) {
    size_t size = graph_size(graph);
    Components components = {.order = g_new(Node, size + 1)};
    if (keep_order_found(graph, components.order) || sort_topologically(graph, components.order))
        return components;
    components.component = g_new0(uint32_t, size);
    Tarjan search = {.graph = graph,
                     .low = components.component,
                     .order = components.order,
                     .awaiting = size,
                     .next_component = UINT32_MAX};
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Frame));
    for (Node root = 0; root < size; root++)
        if (!search.low[root])
            search_from(&search, root, stack);
    return components;
}

void components_clear(Components *components) {
    g_free(components->order);
    g_free(components->component);
    *components = (Components){0};
}

bool components_on_cycle(const Components *components, const Graph *graph, Node node) {
    Edges edges = graph_edges(graph, node);
    for (size_t i = 0; components->component && i < edges.count; i++)
        if (components->component[edges.targets[i]] == components->component[node])
            return true;
    return false;
}
