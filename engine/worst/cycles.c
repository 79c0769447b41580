#include "engine/worst/cycles.h"

#include "engine/core/system.h"
#include "engine/graph/simple_cycles.h"
#include "engine/worst/dense.h"
#include "engine/worst/plan.h"
#include "engine/worst/symbolic/symbolic.h"

// Where rules both lengthen and shorten, a search from all words must stay this close to them.
enum {
    CYCLE_GROWTH = 12,
    GROWING_GRAPH_WORDS = 1 << 22
};

static Graph *candidates(const System *system, size_t p, const Budget *budget) {
    if (system->shape.lengthens) {
        GraphOptions options = {.start_length = p,
                                .max_length = p + system->shape.longest_right + CYCLE_GROWTH,
                                .max_words = GROWING_GRAPH_WORDS,
                                .past_loops = true};
        Graph *graph = graph_new(system, options, budget);
        if (graph_add_all_starts(graph, p))
            graph_expand(graph);
        return graph;
    }
    Graph *graph = graph_new(system, (GraphOptions){.start_length = p}, budget);
    WorstQuery query = {.system = system, .p = p, .skip_count = true, .budget = *budget};
    Plan plan = plan_exact_methods(&query);
    if (plan.symbolic_work)
        symbolic_add_cyclic(&query, plan.symbolic_work, graph);
    if (graph->stop == STOP_STEPS)
        graph->stop = STOP_MEMORY;
    if (!plan.symbolic_work || (plan.dense && graph->stop == STOP_MEMORY && !graph->start_count))
        dense_add_endless(&query, graph);
    graph_expand(graph);
    return graph;
}

static void search_length(const System *system, size_t p, size_t most, const Budget *budget,
                          Cycles *cycles) {
    g_autoptr(Graph) graph = candidates(system, p, budget);
    g_auto(Components) components = components_find(graph);
    // Start words come first in the graph, so a cycle through one is listed from it.
    Stop stop = simple_cycles_list(graph, &components, graph->start_count, most, cycles->witnesses);
    cycles->more = stop != STOP_NONE;
    if (graph->stop == STOP_LENGTH)
        cycles->max_length = cycles->max_length ? cycles->max_length : graph->options.max_length;
    else
        cycles->stop = graph->stop;
    if (stop && stop != STOP_STEPS)
        cycles->stop = stop;
    if (!cycles->loop)
        cycles->loop = g_steal_pointer(&graph->loop);
    if (cycles->witnesses->len)
        cycles->p = p;
    if (!cycles->stop || cycles->p)
        cycles->searched_to = p;
}

Cycles cycles_find(const System *system, size_t longest, size_t most, const Budget *budget) {
    Cycles cycles = {.witnesses = g_ptr_array_new_with_free_func((GDestroyNotify)witness_free)};
    // If lengths change in one direction only, a rule that changes them is on no cycle.
    g_auto(Subsystem) reduced = {0};
    if (system->shape.lengthens != system->shape.shortens)
        reduced = subsystem_keeping_length(system, false);
    const System *searched = reduced.system ? reduced.system : system;
    if (!searched->rules->count)
        cycles.searched_to = longest;
    while (cycles.searched_to < longest && !cycles.p && !cycles.stop)
        search_length(searched, cycles.searched_to + 1, most, budget, &cycles);
    if (cycles.max_length && !cycles.stop)
        cycles.stop = STOP_LENGTH;
    for (unsigned i = 0; reduced.system && i < cycles.witnesses->len; i++) {
        const Witness *witness = cycles.witnesses->pdata[i];
        for (size_t k = 0; k < witness_length(witness); k++) {
            Step *step = &g_array_index(witness->steps, Step, k);
            step->rule = reduced.original[step->rule];
        }
    }
    return cycles;
}

void cycles_clear(Cycles *cycles) {
    g_clear_pointer(&cycles->witnesses, g_ptr_array_unref);
    g_clear_pointer(&cycles->loop, witness_free);
}
