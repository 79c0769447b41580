#include "engine/graph/graph.h"

enum {
    BLOCK_EDGES = 64
};

Graph *graph_new(const System *system, GraphOptions options, const Budget *budget) {
    Graph *graph = g_new0(Graph, 1);
    graph->system = system;
    graph->options = options;
    if (!options.max_length)
        graph->options.max_length = options.start_length + GRAPH_GROWTH;
    graph->budget = *budget;
    graph->allocator.bytes_left = graph_memory(budget);
    graph->words = word_set_new(system, system->shape.lengthens ? SIZE_MAX : options.start_length,
                                &graph->allocator);
    return graph;
}

void graph_free(Graph *graph) {
    if (!graph)
        return;
    word_set_free(graph->words);
    g_free(graph->edge_ends);
    g_free(graph->targets);
    witness_free(graph->loop);
    g_free(graph);
}

bool graph_add_start(Graph *graph, Span word) {
    if (word_set_add(graph->words, word) == NO_NODE)
        graph->stop = STOP_MEMORY;
    else if (graph_size(graph) % 4096 == 0)
        graph->stop = budget_check(&graph->budget);
    graph->start_count = graph_size(graph);
    return !graph->stop;
}

bool graph_add_all_starts(Graph *graph, size_t length) {
    const size_t least_bytes_a_word = 32;
    size_t letter_count = system_letter_count(graph->system);
    uint64_t count = words_of_length(letter_count, length);
    if (count > graph->allocator.bytes_left / least_bytes_a_word)
        graph->stop = STOP_MEMORY;
    g_auto(Word) word = {0};
    for (uint64_t rank = 0; rank < count && !graph->stop; rank++) {
        word_from_rank(&word, rank, letter_count, length);
        graph_add_start(graph, word_span(&word));
    }
    return !graph->stop;
}

bool graph_steps(const Graph *graph, Span word, Redexes *redexes) {
    const System *system = graph->system;
    redexes_find(redexes, system, word, graph->options.order);
    if (!system->shape.lengthens)
        return true;
    size_t found = redexes->count;
    redexes->count = 0;
    for (size_t i = 0; i < found; i++) {
        const Rule *rule = &system->rules->items[redexes->steps[i].rule];
        if (word.length + rule->right_length - rule->left_length <=
            MAX(word.length, graph->options.max_length))
            redexes->steps[redexes->count++] = redexes->steps[i];
    }
    return redexes->count == found;
}

Graph *graph_from_word(const System *system, Span word, GraphOptions options,
                       const Budget *budget) {
    options.start_length = word.length;
    Graph *graph = graph_new(system, options, budget);
    if (graph_add_start(graph, word))
        graph_expand(graph);
    return graph;
}

Node graph_follow(const Graph *graph, Node node, size_t edge, Witness *witness) {
    g_auto(Word) word = {0};
    g_auto(Redexes) redexes = {0};
    word_set_get(graph->words, node, &word);
    graph_steps(graph, word_span(&word), &redexes);
    witness_add(witness, redexes.steps[edge]);
    return graph->targets[(node ? graph->edge_ends[node - 1] : 0) + edge];
}

Witness *graph_witness_at(const Graph *graph, Node node) {
    Witness *witness = witness_new((Span){0});
    word_set_get(graph->words, node, &witness->start);
    return witness;
}

bool graph_is_normal(const Graph *graph, Node node, Word *word) {
    if (graph_edges(graph, node).count)
        return false;
    word_set_get(graph->words, node, word);
    return word_is_normal(graph->system, word_span(word));
}

bool graph_meets(const Graph *first, const Graph *second) {
    g_auto(Word) word = {0};
    for (Node node = 0; node < graph_size(first); node++) {
        word_set_get(first->words, node, &word);
        if (word_set_find(second->words, word_span(&word)) != NO_NODE)
            return true;
    }
    return false;
}

// For each block of edges, the greatest target up to its end.
static Node *greatest_targets(const Graph *graph, size_t blocks) {
    Node *greatest = g_new(Node, blocks + 1), most = 0;
    for (size_t block = 0; block < blocks; block++) {
        for (size_t i = 0; i < BLOCK_EDGES; i++)
            most = MAX(most, graph->targets[block * BLOCK_EDGES + i]);
        greatest[block] = most;
    }
    return greatest;
}

// The first edge to a word is the one that found it, and no edge before it has a greater target.
Witness *graph_path_to(const Graph *graph, Node node) {
    size_t block = graph->edge_count / BLOCK_EDGES;
    g_autofree Node *greatest = greatest_targets(graph, block);
    g_autoptr(GArray) backwards = g_array_new(FALSE, FALSE, sizeof(size_t));
    Node source = (Node)graph->expanded;
    while (node >= graph->start_count) {
        while (block && greatest[block - 1] >= node)
            block--;
        size_t edge = block * BLOCK_EDGES;
        while (graph->targets[edge] != node)
            edge++;
        while (source && graph->edge_ends[source - 1] > edge)
            source--;
        size_t choice = edge - (source ? graph->edge_ends[source - 1] : 0);
        g_array_append_val(backwards, choice);
        node = source;
    }
    Witness *witness = graph_witness_at(graph, node);
    for (size_t i = backwards->len; i-- > 0;)
        node = graph_follow(graph, node, g_array_index(backwards, size_t, i), witness);
    return witness;
}
