// graph_expand. The words that steps lead to are made in batches, and join the graph in the order
// of the batches, so their numbers do not depend on who made them.
#include "engine/base/parallel.h"
#include "engine/graph/graph.h"

enum {
    BATCH_WORDS = 128,
    BATCH_CHUNKS = 1 << 13,
    LETTERS_BETWEEN_CHECKS = 1 << 17,
    LOOP_PATH_STEPS = 256,
    PART_CHUNKS = 1 << 15, // at most
    ROUND_PARTS = 8,
    ROUND_BYTES = 32 << 20, // more than two rounds hold
    CACHE_LINE = 64
};

// Some consecutive words that are being given their edges.
typedef struct {
    _Alignas(CACHE_LINE) size_t first;
    size_t end;
    Word word;
    Redexes redexes;
    WordBatch results;
} Part;

static void part_clear(Part *part) {
    word_clear(&part->word);
    redexes_clear(&part->redexes);
    word_batch_clear(&part->results);
}

static bool flush(Graph *graph, WordBatch *results) {
    size_t edge_count = graph->edge_count + results->count;
    if (edge_count >= UINT32_MAX ||
        !BOUNDED_RESERVE(&graph->allocator, graph->targets, graph->target_capacity,
                         edge_count + 1) ||
        !word_set_flush(graph->words, results, graph->targets + graph->edge_count))
        return false;
    graph->edge_count = edge_count;
    return true;
}

static Stop report_and_check(const Graph *graph) {
    if (graph->system->memo && pair_memo_bytes(graph->system->memo) > graph->allocator.bytes_left)
        return STOP_MEMORY;
    if (graph->budget.progress) {
        double left = (double)graph->allocator.bytes_left / (double)graph_memory(&graph->budget);
        g_autofree char *task =
            g_strdup_printf("%.0f%% of the memory used; words", 100 * (1 - left));
        budget_report(&graph->budget, task, graph_size(graph), 0);
    }
    return budget_check(&graph->budget);
}

// Where many words wait, one thread adds the results of a round of parts to the graph while the
// others make those of the next round.
typedef struct {
    Part parts[ROUND_PARTS];
    size_t count;
} Round;

typedef struct {
    Graph *graph;
    Round *adding, *making;
    bool fits;
} Pipeline;

// Leaves the ends of the edges counted from the part's first.
static void make_part(const Graph *graph, Part *part) {
    const WordSet *words = graph->words;
    const System *system = graph->system;
    const Order order = graph->options.order;
    uint32_t *edge_ends = graph->edge_ends;
    for (Node node = (Node)part->first; node < part->end; node++) {
        word_set_get(words, node, &part->word);
        Span word = word_span(&part->word);
        redexes_find(&part->redexes, system, word, order);
        word_set_queue_steps(words, &part->results, node, word, part->redexes.steps,
                             part->redexes.count);
        edge_ends[node] = (uint32_t)part->results.count;
    }
}

static bool add_part(Graph *graph, Part *part) {
    uint32_t edges_before = (uint32_t)graph->edge_count;
    if (!flush(graph, &part->results))
        return false;
    for (size_t node = part->first; node < part->end; node++)
        graph->edge_ends[node] += edges_before;
    graph->expanded = part->end;
    return true;
}

static bool work_on_round(void *context, size_t piece, unsigned worker) {
    (void)worker;
    Pipeline *pipeline = context;
    if (piece)
        make_part(pipeline->graph, &pipeline->making->parts[piece - 1]);
    else
        for (size_t i = 0; i < pipeline->adding->count && pipeline->fits; i++)
            pipeline->fits = add_part(pipeline->graph, &pipeline->adding->parts[i]);
    return true;
}

// The words in a part; 0 if the graph must be watched after every few, or a word is too long.
static size_t part_words(const Graph *graph) {
    const System *system = graph->system;
    size_t length = graph->options.start_length;
    if (system->memo || system->shape.lengthens || graph->options.max_words)
        return 0;
    return PART_CHUNKS / (length + 1) / MAX(system->most_matches, 1) /
           word_set_chunks(graph->words, length);
}

// How many whole parts to make of the words from `first` on. Half are left for the round after.
static size_t parts_ready(const Graph *graph, size_t first, size_t words) {
    if (!words || graph->allocator.bytes_left < ROUND_BYTES)
        return 0;
    return MIN((graph_size(graph) - first) / words / 2, ROUND_PARTS);
}

// Nothing that the makers read may move during a round.
static bool reserve_round(Graph *graph, const Round *adding, size_t end) {
    size_t words = 0, chunks = 0;
    for (size_t i = 0; i < adding->count; i++) {
        words += adding->parts[i].results.count;
        chunks += adding->parts[i].results.chunk_count;
    }
    return word_set_reserve(graph->words, words, chunks) &&
           BOUNDED_RESERVE(&graph->allocator, graph->edge_ends, graph->end_capacity, end);
}

// Goes on for as long as there are parts to make.
static Stop expand_in_rounds(Graph *graph, size_t words) {
    Round rounds[2] = {0};
    Pipeline pipeline = {graph, &rounds[0], &rounds[1], true};
    const Budget threads = {.threads = graph->budget.threads};
    size_t next = graph->expanded;
    Stop stop = STOP_NONE;
    do {
        Round *making = pipeline.making;
        making->count = parts_ready(graph, next, words);
        for (size_t i = 0; i < making->count; i++) {
            making->parts[i].first = next;
            making->parts[i].end = next += words;
        }
        pipeline.fits = reserve_round(graph, pipeline.adding, next);
        if (pipeline.fits)
            parallel_for(&threads, NULL, making->count + 1, work_on_round, &pipeline);
        stop = pipeline.fits ? report_and_check(graph) : STOP_MEMORY;
        pipeline.making = pipeline.adding;
        pipeline.adding = making;
    } while (!stop && pipeline.adding->count);
    for (size_t i = 0; i < ROUND_PARTS; i++) {
        part_clear(&rounds[0].parts[i]);
        part_clear(&rounds[1].parts[i]);
    }
    return stop;
}

// The state of one pass of graph_expand.
typedef struct {
    Part part;
    size_t letters_unchecked;
    bool steps_left_out;
} Expansion;

static Stop check_budget(const Graph *graph, Expansion *expansion, size_t letters) {
    expansion->letters_unchecked += letters;
    if (expansion->letters_unchecked < LETTERS_BETWEEN_CHECKS)
        return STOP_NONE;
    expansion->letters_unchecked = 0;
    return report_and_check(graph);
}

// Gives their edges to the next few words, whose results may be too long to hold all at once.
static Stop expand_batch(Graph *graph, Expansion *expansion) {
    Part *part = &expansion->part;
    size_t end = MIN(graph_size(graph), graph->expanded + BATCH_WORDS);
    if (!BOUNDED_RESERVE(&graph->allocator, graph->edge_ends, graph->end_capacity, end))
        return STOP_MEMORY;
    for (Node node = (Node)graph->expanded; node < end; node++) {
        word_set_get(graph->words, node, &part->word);
        Span word = word_span(&part->word);
        expansion->steps_left_out |= !graph_steps(graph, word, &part->redexes);
        for (size_t i = 0; i < part->redexes.count; i++) {
            word_set_queue_steps(graph->words, &part->results, node, word, &part->redexes.steps[i],
                                 1);
            if (part->results.chunk_count < BATCH_CHUNKS)
                continue;
            Stop stop = flush(graph, &part->results)
                            ? check_budget(graph, expansion, LETTERS_BETWEEN_CHECKS / 2)
                            : STOP_MEMORY;
            if (stop)
                return stop;
        }
        graph->edge_ends[node] = (uint32_t)(graph->edge_count + part->results.count);
    }
    if (!flush(graph, &part->results))
        return STOP_MEMORY;
    size_t letters = (end - graph->expanded) * (part->word.length + 1);
    graph->expanded = end;
    if (graph->options.max_words && graph_size(graph) > graph->options.max_words &&
        end < graph_size(graph))
        return STOP_MEMORY;
    return check_budget(graph, expansion, letters);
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

void graph_expand(Graph *graph) {
    Expansion expansion = {0};
    size_t next_loop_search = graph->start_count + 64, words = part_words(graph);
    while (!graph->stop && graph->expanded < graph_size(graph)) {
        graph->stop = parts_ready(graph, graph->expanded, words) > 1
                          ? expand_in_rounds(graph, words)
                          : expand_batch(graph, &expansion);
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
    part_clear(&expansion.part);
}
