#include "tools/library/render/page/ways.h"

#include "engine/graph/longest.h"
#include "tools/library/answer/value.h"

#include <string.h>

enum {
    MOST_PASSES = 32
};

// For each word of a whole graph, the fewest steps to a normal word, or ENDLESS. Without cycles
// one pass settles them, and no edge needs reversing. NULL if MOST_PASSES do not.
static uint32_t *shortest_lengths(const Exploration *exploration) {
    const Graph *graph = exploration->graph;
    size_t size = graph_size(graph);
    g_autofree uint32_t *lengths = g_new(uint32_t, size);
    memset(lengths, 0xff, size * sizeof *lengths);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        bool changed = false;
        for (size_t i = 0; i < size; i++) {
            Node node = exploration->components.order[i];
            Edges edges = graph_edges(graph, node);
            uint32_t least = edges.count ? ENDLESS : 0;
            for (size_t k = 0; k < edges.count; k++)
                if (lengths[edges.targets[k]] < least)
                    least = lengths[edges.targets[k]] + 1;
            changed |= lengths[node] != least;
            lengths[node] = least;
        }
        if (!changed || !exploration_is_cyclic(exploration))
            return g_steal_pointer(&lengths);
    }
    return NULL;
}

static json_t *json_of_length(uint32_t length) {
    return json_integer(length == ENDLESS ? -1 : (json_int_t)length);
}

static bool add_row(json_t *rows, Excerpt *excerpt, Span word, json_t *shortest, json_t *longest) {
    return !json_array_append_new(
        rows, json_pack("[o o o]", excerpt_word(excerpt, word), shortest, longest));
}

static void add_nearest(json_t *rows, Excerpt *excerpt, const Exploration *exploration) {
    const Graph *graph = exploration->graph;
    g_autofree uint32_t *shortest = shortest_lengths(exploration);
    g_autofree uint32_t *longest = longest_lengths(graph, &exploration->components);
    g_auto(Word) word = {0};
    for (Node node = 0; node < graph_size(graph); node++) {
        word_set_get(graph->words, node, &word);
        if (!add_row(rows, excerpt, word_span(&word),
                     shortest ? json_of_length(shortest[node]) : json_null(),
                     json_of_length(longest[node])))
            return;
    }
}

// Every tail of a shortest or a longest sequence is one too.
static void add_witness(json_t *rows, Excerpt *excerpt, const System *system,
                        const Witness *witness, bool is_shortest) {
    g_auto(Word) word = {0};
    word_assign(&word, word_span(&witness->start));
    for (size_t i = 0; i < witness_length(witness); i++) {
        json_t *rest = json_of_length(
            witness->kind == WITNESS_FINITE ? (uint32_t)(witness_length(witness) - i) : ENDLESS);
        if (!add_row(rows, excerpt, word_span(&word), is_shortest ? rest : json_null(),
                     is_shortest ? json_null() : rest))
            return;
        system_apply(system, &word, witness_step(witness, i));
    }
}

json_t *page_ways(Excerpt *excerpt, const Exploration *exploration) {
    const System *system = exploration->graph->system;
    bool whole = !exploration->graph->stop;
    json_t *rows = json_array();
    excerpt_begin_part(excerpt);
    // Where words grow, a step that was left out may begin a shorter sequence.
    if (exploration->shortest && (whole || !system->shape.lengthens))
        add_witness(rows, excerpt, system, exploration->shortest, true);
    if (whole || exploration->longest->kind != WITNESS_FINITE)
        add_witness(rows, excerpt, system, exploration->longest, false);
    excerpt_begin_part(excerpt);
    if (whole)
        add_nearest(rows, excerpt, exploration);
    return rows;
}
