#include "engine/explore/exploration.h"

#include "engine/explore/expectation.h"
#include "engine/explore/sequences.h"
#include "engine/graph/longest.h"

#include <math.h>

static void find_normal_forms(Exploration *exploration) {
    g_auto(Word) word = {0};
    for (Node node = 0; node < exploration->graph->expanded; node++)
        if (graph_is_normal(exploration->graph, node, &word))
            g_array_append_val(exploration->normal_forms, node);
}

static Witness *find_longest(const Exploration *exploration) {
    const Graph *graph = exploration->graph;
    if (graph->loop && !exploration_is_cyclic(exploration))
        return witness_copy(graph->loop);
    g_autofree uint32_t *lengths = longest_lengths(graph, &exploration->components);
    return longest_witness(graph, lengths, 0);
}

Exploration *explore(const System *system, Span word, ExploreOptions options,
                     const Budget *budget) {
    // The figures take a fraction of the time that the graph does.
    Budget share = budget_share_time(budget, 0.8);
    g_autoptr(Graph) graph =
        graph_from_word(system, word, (GraphOptions){.max_length = options.max_length}, &share);
    if (!graph->start_count)
        return NULL;
    word_set_freeze(graph->words);
    graph->budget = *budget;
    // Half of what the graph left for the figures.
    graph->allocator.bytes_left += budget->memory / 8;
    Exploration *exploration = g_new(Exploration, 1);
    *exploration = (Exploration){.graph = graph,
                                 .components = components_find(graph),
                                 .normal_forms = g_array_new(FALSE, FALSE, sizeof(Node)),
                                 .expected = NAN,
                                 .stop = graph->stop};
    find_normal_forms(exploration);
    if (exploration->normal_forms->len)
        exploration->shortest =
            graph_path_to(graph, g_array_index(exploration->normal_forms, Node, 0));
    exploration->longest = find_longest(exploration);
    if (!exploration->stop)
        exploration->stop =
            expectation_find(graph, &exploration->components, &exploration->expected);
    if (!exploration->stop && !exploration_is_cyclic(exploration))
        exploration->stop =
            sequences_count(graph, exploration->components.order, &exploration->sequences,
                            options.distribution ? &exploration->distribution : NULL);
    graph = NULL;
    return exploration;
}

void exploration_free(Exploration *exploration) {
    if (!exploration)
        return;
    graph_free(exploration->graph);
    components_clear(&exploration->components);
    g_array_unref(exploration->normal_forms);
    witness_free(exploration->shortest);
    witness_free(exploration->longest);
    g_free(exploration->sequences);
    g_clear_pointer(&exploration->distribution, g_ptr_array_unref);
    g_free(exploration);
}
