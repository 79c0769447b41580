#include "engine/graph/longest.h"

#include <string.h>

uint32_t *longest_lengths(const Graph *graph, const Components *components) {
    size_t size = graph_size(graph);
    uint32_t *lengths = g_new(uint32_t, size + 1);
    // A word not yet done, when met, lies on a cycle with the present one.
    memset(lengths, 0xff, size * sizeof *lengths);
    for (size_t i = 0; i < size; i++) {
        Edges edges = graph_edges(graph, components->order[i]);
        uint32_t most = 0;
        for (size_t k = 0; k < edges.count; k++)
            most = MAX(most, lengths[edges.targets[k]]);
        lengths[components->order[i]] = most + (edges.count && most != ENDLESS);
    }
    return lengths;
}

Witness *longest_witness(const Graph *graph, const uint32_t *lengths, Node node) {
    Witness *witness = graph_witness_at(graph, node);
    g_autoptr(GHashTable) trail = witness_trail_new();
    g_auto(Word) word = {0};
    while (lengths[node]) {
        uint32_t wanted = lengths[node] == ENDLESS ? ENDLESS : lengths[node] - 1;
        if (wanted == ENDLESS) {
            word_set_get(graph->words, node, &word);
            if (witness_returns(witness, trail, word_span(&word)))
                break;
        }
        Edges edges = graph_edges(graph, node);
        size_t edge = 0;
        while (edge + 1 < edges.count && lengths[edges.targets[edge]] != wanted)
            edge++;
        node = graph_follow(graph, node, edge, witness);
    }
    return witness;
}

Witness *longest_from_starts(Graph *graph, GArray *counts, uint64_t *endless) {
    word_set_freeze(graph->words);
    g_auto(Components) components = components_find(graph);
    if (graph->loop && !components.component)
        return witness_copy(graph->loop);
    g_autofree uint32_t *lengths = longest_lengths(graph, &components);
    Node best = 0;
    for (Node node = 0; node < graph->start_count; node++) {
        if (lengths[node] > lengths[best])
            best = node;
        if (counts && lengths[node] == ENDLESS) {
            ++*endless;
        } else if (counts) {
            g_array_set_size(counts, MAX(counts->len, lengths[node] + 1));
            g_array_index(counts, uint64_t, lengths[node])++;
        }
    }
    return longest_witness(graph, lengths, best);
}
