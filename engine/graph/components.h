// The strongly connected components of a graph, found without recursion.
#ifndef QRW_ENGINE_GRAPH_COMPONENTS_H
#define QRW_ENGINE_GRAPH_COMPONENTS_H

#include "engine/graph/graph.h"

typedef struct {
    // Every word, each component together and after all the components that it leads to.
    Node *order;
    // For each word, a number that only its component shares. NULL if the graph has no cycle.
    uint32_t *component;
} Components;

Components components_find(const Graph *graph);
void components_clear(Components *components);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Components, components_clear)

bool components_on_cycle(const Components *components, const Graph *graph, Node node);

#endif
