#include "engine/graph/simple_cycles.h"

#include <string.h>

#define FAR UINT32_MAX

// Cycles are listed by length, then by their first word, the "root". A search for one length
// prunes with the distances back to the root, and learns the next length worth a search.
typedef struct {
    const Graph *graph;
    const uint32_t *component;
    uint32_t *source_ends; // the edges inside components, reversed
    Node *sources;
    uint32_t *distance; // to the root, through later words; FAR outside `reached`
    GArray *reached;
    bool *on_path;
    GArray *path;
    GPtrArray *witnesses;
    size_t room;
    uint64_t work;
    Stop stop;
} Lister;

typedef struct {
    Node node;
    uint32_t next_edge;
} Frame;

static void reverse_edges(Lister *lister) {
    const Graph *graph = lister->graph;
    lister->source_ends = g_new0(uint32_t, graph_size(graph) + 2);
    for (int pass = 0; pass < 2; pass++) {
        for (Node node = 0; node < graph->expanded; node++) {
            Edges edges = graph_edges(graph, node);
            for (size_t i = 0; i < edges.count; i++) {
                Node target = edges.targets[i];
                if (lister->component[target] != lister->component[node])
                    continue;
                if (pass)
                    lister->sources[lister->source_ends[target + 1]++] = node;
                else
                    lister->source_ends[target + 2]++;
            }
        }
        if (pass)
            break;
        for (size_t i = 1; i < graph_size(graph) + 2; i++)
            lister->source_ends[i] += lister->source_ends[i - 1];
        lister->sources = g_new(Node, lister->source_ends[graph_size(graph) + 1] + 1);
    }
}

static bool may_go_on(Lister *lister) {
    if (!lister->stop && ++lister->work % 65536 == 0)
        lister->stop = budget_check(&lister->graph->budget);
    return !lister->stop;
}

// Finds the distances below `horizon`. Returns whether that is all of them.
static bool measure_distances(Lister *lister, Node root, uint32_t horizon) {
    for (unsigned i = 0; i < lister->reached->len; i++)
        lister->distance[g_array_index(lister->reached, Node, i)] = FAR;
    g_array_append_val(g_array_set_size(lister->reached, 0), root);
    lister->distance[root] = 0;
    for (unsigned i = 0; i < lister->reached->len && may_go_on(lister); i++) {
        Node node = g_array_index(lister->reached, Node, i);
        for (uint32_t k = lister->source_ends[node]; k < lister->source_ends[node + 1]; k++) {
            Node source = lister->sources[k];
            if (source < root || lister->distance[source] != FAR)
                continue;
            if (lister->distance[node] + 1 >= horizon)
                return false;
            lister->distance[source] = lister->distance[node] + 1;
            g_array_append_val(lister->reached, source);
        }
    }
    return true;
}

static void emit(Lister *lister, Node root) {
    Witness *witness = graph_witness_at(lister->graph, root);
    witness->kind = WITNESS_CYCLE;
    for (unsigned i = 0; i < lister->path->len; i++) {
        Frame frame = g_array_index(lister->path, Frame, i);
        graph_follow(lister->graph, frame.node, frame.next_edge - 1, witness);
    }
    g_ptr_array_add(lister->witnesses, witness);
    if (!--lister->room)
        lister->stop = STOP_STEPS;
}

// Lists the cycles of `length` from `root`. Returns a length below which there are no more.
static uint32_t list_from(Lister *lister, Node root, uint32_t length) {
    uint32_t horizon = 2 * length;
    uint32_t next_length = measure_distances(lister, root, horizon) ? FAR : horizon + 1;
    GArray *path = g_array_append_vals(lister->path, &(Frame){root, 0}, 1);
    while (path->len && may_go_on(lister)) {
        Frame *frame = &g_array_index(path, Frame, path->len - 1);
        Edges edges = graph_edges(lister->graph, frame->node);
        if (frame->next_edge == edges.count) {
            lister->on_path[frame->node] = false;
            g_array_set_size(path, path->len - 1);
            continue;
        }
        Node target = edges.targets[frame->next_edge++];
        if (lister->distance[target] == FAR || lister->on_path[target])
            continue;
        uint32_t least = path->len + lister->distance[target];
        if (least > length) {
            next_length = MIN(next_length, least);
        } else if (target != root) {
            lister->on_path[target] = true;
            g_array_append_vals(path, &(Frame){target, 0}, 1);
        } else if (least == length) {
            emit(lister, root);
        }
    }
    return next_length;
}

Stop simple_cycles_list(const Graph *graph, const Components *components, size_t roots, size_t most,
                        GPtrArray *witnesses) {
    if (!components->component)
        return STOP_NONE;
    size_t size = graph_size(graph);
    g_autofree uint32_t *distance = memset(g_new(uint32_t, size), 0xff, size * sizeof(uint32_t));
    g_autofree uint32_t *next_length = g_new(uint32_t, size);
    g_autofree bool *on_path = g_new0(bool, size);
    g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(Node));
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(Frame));
    Lister lister = {.graph = graph,
                     .component = components->component,
                     .distance = distance,
                     .reached = reached,
                     .on_path = on_path,
                     .path = path,
                     .witnesses = witnesses,
                     .room = most};
    reverse_edges(&lister);
    for (Node root = 0; root < roots; root++)
        next_length[root] = components_on_cycle(components, graph, root) ? 1 : FAR;
    for (uint32_t length = 1; length != FAR && !lister.stop;) {
        uint32_t following = FAR;
        for (Node root = 0; root < roots && may_go_on(&lister); root++) {
            if (next_length[root] == length)
                next_length[root] = list_from(&lister, root, length);
            following = MIN(following, next_length[root]);
        }
        length = following;
    }
    g_free(lister.source_ends);
    g_free(lister.sources);
    return lister.stop;
}
