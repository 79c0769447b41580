#include "engine/graph/graph.h"

enum {
    BATCH_WORDS = 128,
    BATCH_BYTES = 1 << 16,
    LETTERS_BETWEEN_CHECKS = 1 << 17,
    LOOP_PATH_STEPS = 256,
};

Graph *graph_new(const System *system, GraphOptions options, const Budget *budget) {
    Graph *graph = g_new0(Graph, 1);
    graph->system = system;
    graph->options = options;
    if (!options.max_length)
        graph->options.max_length = options.start_length + GRAPH_GROWTH;
    graph->budget = *budget;
    // The rest is for what is computed on the graph afterwards.
    graph->allocator.bytes_left = budget->memory / 4 * 3;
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

static bool flush(Graph *graph) {
    size_t edge_count = graph->edge_count + word_set_queued(graph->words);
    if (edge_count >= UINT32_MAX ||
        !BOUNDED_RESERVE(&graph->allocator, graph->targets, graph->target_capacity,
                         edge_count + 1) ||
        !word_set_flush(graph->words, graph->targets + graph->edge_count))
        return false;
    graph->edge_count = edge_count;
    return true;
}

// A loop only shows that some order goes on for ever; a strategy may leave it.
static bool look_for_loop(Graph *graph) {
    if (!graph->loop && graph->system->shape.lengthens && graph->options.order == ORDER_ALL) {
        g_autoptr(Witness) path = graph_path_to(graph, (Node)graph_size(graph) - 1);
        g_array_set_size(path->steps, MIN(path->steps->len, LOOP_PATH_STEPS));
        if (witness_close(path, graph->system, true))
            graph->loop = g_steal_pointer(&path);
    }
    return graph->loop && !graph->options.past_loops;
}

// The state of one pass of graph_expand.
typedef struct {
    Word word;
    Redexes redexes;
    size_t letters_unchecked;
    bool steps_left_out;
} Expansion;

static Stop check_budget(Graph *graph, Expansion *expansion, size_t letters) {
    expansion->letters_unchecked += letters;
    if (expansion->letters_unchecked < LETTERS_BETWEEN_CHECKS)
        return STOP_NONE;
    expansion->letters_unchecked = 0;
    if (graph->system->memo && pair_memo_bytes(graph->system->memo) > graph->allocator.bytes_left)
        return STOP_MEMORY;
    budget_report(&graph->budget, "words", graph_size(graph), 0);
    return budget_check(&graph->budget);
}

// Gives their edges to the next few words.
static Stop expand_batch(Graph *graph, Expansion *expansion) {
    size_t end = MIN(graph_size(graph), graph->expanded + BATCH_WORDS);
    if (!BOUNDED_RESERVE(&graph->allocator, graph->edge_ends, graph->end_capacity, end))
        return STOP_MEMORY;
    for (Node node = (Node)graph->expanded; node < end; node++) {
        word_set_get(graph->words, node, &expansion->word);
        Span word = word_span(&expansion->word);
        expansion->steps_left_out |= !graph_steps(graph, word, &expansion->redexes);
        for (size_t i = 0; i < expansion->redexes.count; i++) {
            word_set_queue_step(graph->words, node, word, expansion->redexes.steps[i]);
            if (word_set_queued_bytes(graph->words) < BATCH_BYTES)
                continue;
            Stop stop = flush(graph) ? check_budget(graph, expansion, BATCH_BYTES) : STOP_MEMORY;
            if (stop)
                return stop;
        }
        graph->edge_ends[node] = (uint32_t)(graph->edge_count + word_set_queued(graph->words));
    }
    if (!flush(graph))
        return STOP_MEMORY;
    size_t letters = (end - graph->expanded) * (expansion->word.length + 1);
    graph->expanded = end;
    if (graph->options.max_words && graph_size(graph) > graph->options.max_words &&
        end < graph_size(graph))
        return STOP_MEMORY;
    return check_budget(graph, expansion, letters);
}

void graph_expand(Graph *graph) {
    Expansion expansion = {0};
    size_t next_loop_search = graph->start_count + 64;
    while (!graph->stop && graph->expanded < graph_size(graph)) {
        graph->stop = expand_batch(graph, &expansion);
        if (!graph->stop && graph_size(graph) >= next_loop_search) {
            next_loop_search = 2 * graph_size(graph);
            if (look_for_loop(graph))
                graph->stop = STOP_LENGTH;
        }
    }
    if (!graph->stop && expansion.steps_left_out) {
        graph->stop = STOP_LENGTH;
        look_for_loop(graph);
    }
    word_clear(&expansion.word);
    redexes_clear(&expansion.redexes);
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

// The first edge to a word is the one that found it, and such edges come in the order of their
// targets. So one pass up the edges marks them, and one pass down meets those of the path in turn.
Witness *graph_path_to(const Graph *graph, Node node) {
    g_autofree uint8_t *is_first = g_new0(uint8_t, graph->edge_count / 8 + 1);
    size_t edge = 0;
    for (size_t unseen = graph->start_count; unseen <= node; edge++) {
        if (graph->targets[edge] == unseen) {
            is_first[edge / 8] |= (uint8_t)(1U << edge % 8);
            unseen++;
        }
    }
    g_autoptr(GArray) backwards = g_array_new(FALSE, FALSE, sizeof(size_t));
    Node source = (Node)graph->expanded;
    while (node >= graph->start_count) {
        edge--;
        if (graph->targets[edge] != node || !(is_first[edge / 8] >> edge % 8 & 1))
            continue;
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
