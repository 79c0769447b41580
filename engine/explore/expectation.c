// E(w) = 1 + the mean of E over the edges of w, solved one component at a time.
#include "engine/explore/expectation.h"

#include <math.h>

enum {
    MOST_ELIMINATED = 1500,
    ELIMINATED_FIRST = 200,
    EDGES_A_SOLUTION = 2000000000
};

static const double TOLERANCE = 1e-11;

typedef struct {
    const Graph *graph;
    const uint32_t *component;
    double *values; // 0 until known
} Solver;

static double one_step(const Solver *solver, Node node) {
    Edges edges = graph_edges(solver->graph, node);
    double sum = 0;
    for (size_t i = 0; i < edges.count; i++)
        sum += solver->values[edges.targets[i]];
    return edges.count ? 1 + sum / (double)edges.count : 0;
}

// Removes the words one by one from the Markov chain. The chance of moving on is summed rather
// than taken from 1, so nothing cancels however rarely the walk leaves (Grassmann, Taksar, Heyman).
static void eliminate(const Solver *solver, const Node *nodes, size_t count) {
    const size_t leaving = count, cost = count + 1, width = count + 2;
    g_autofree double *matrix = g_new0(double, count *width);
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < count; i++)
        g_hash_table_insert(places, GUINT_TO_POINTER(nodes[i]), GSIZE_TO_POINTER(i));
    for (size_t i = 0; i < count; i++) {
        Edges edges = graph_edges(solver->graph, nodes[i]);
        double *row = matrix + i * width;
        for (size_t k = 0; k < edges.count; k++) {
            Node target = edges.targets[k];
            bool inside = solver->component[target] == solver->component[nodes[i]];
            row[inside ? GPOINTER_TO_SIZE(g_hash_table_lookup(places, GUINT_TO_POINTER(target)))
                       : leaving] += 1;
            row[cost] += 1 + (inside ? 0 : solver->values[target]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        double *row = matrix + i * width, onward = 0;
        for (size_t k = i + 1; k <= leaving; k++)
            onward += row[k];
        for (size_t k = i + 1; k < width; k++)
            row[k] /= onward;
        for (double *other = row + width; other < matrix + count * width; other += width)
            for (size_t k = i + 1; other[i] > 0 && k < width; k++)
                other[k] += other[i] * row[k];
    }
    for (size_t i = count; i-- > 0;) {
        double value = matrix[i * width + cost];
        for (size_t k = i + 1; k < count; k++)
            value += matrix[i * width + k] * solver->values[nodes[k]];
        solver->values[nodes[i]] = value;
    }
}

// The values rise towards the solution from 0. If no equation is then off by more than r, the
// solution is at most 1 / (1 - r) times the values. STOP_STEPS if that takes too many sweeps.
static Stop iterate(const Solver *solver, const Node *nodes, size_t count, size_t most_sweeps) {
    for (size_t sweep = 0; sweep < most_sweeps; sweep++) {
        double change = 0; // which bounds the r of the values after the sweep
        for (size_t i = 0; i < count; i++) {
            double value = one_step(solver, nodes[i]);
            change = fmax(change, value - solver->values[nodes[i]]);
            solver->values[nodes[i]] = value;
        }
        if (change <= TOLERANCE)
            return STOP_NONE;
        if (budget_check(&solver->graph->budget))
            return budget_check(&solver->graph->budget);
    }
    return STOP_STEPS;
}

static Stop solve_component(const Solver *solver, const Node *nodes, size_t count, bool *is_trap) {
    size_t edge_count = 0, exits = 0;
    for (size_t i = 0; i < count; i++) {
        Edges edges = graph_edges(solver->graph, nodes[i]);
        edge_count += edges.count;
        for (size_t k = 0; k < edges.count; k++)
            exits += solver->component[edges.targets[k]] != solver->component[nodes[i]];
    }
    *is_trap = !exits;
    if (*is_trap)
        return STOP_NONE;
    Stop stop = STOP_STEPS;
    if (count > ELIMINATED_FIRST)
        stop = iterate(solver, nodes, count,
                       count > MOST_ELIMINATED ? EDGES_A_SOLUTION / edge_count + 100 : count);
    if (stop != STOP_STEPS || count > MOST_ELIMINATED)
        return stop;
    eliminate(solver, nodes, count);
    return budget_check(&solver->graph->budget);
}

Stop expectation_find(const Graph *graph, const Components *components, double *expected) {
    size_t size = graph_size(graph);
    BoundedAlloc allocator = graph->allocator;
    g_autofree double *values = bounded_alloc(&allocator, size, sizeof *values);
    if (!values)
        return STOP_MEMORY;
    Solver solver = {graph, components->component, values};
    bool has_trap = false;
    for (size_t first = 0, end = 1; first < size && !has_trap; first = end++) {
        const Node *nodes = components->order + first;
        if (!solver.component || !components_on_cycle(components, graph, *nodes)) {
            values[*nodes] = one_step(&solver, *nodes);
            continue;
        }
        while (end < size && solver.component[components->order[end]] == solver.component[*nodes])
            end++;
        Stop stop = solve_component(&solver, nodes, end - first, &has_trap);
        if (stop)
            return stop;
    }
    // Every word of the graph is reached with some probability.
    *expected = has_trap ? INFINITY : values[0];
    return isinf(values[0]) ? STOP_STEPS : STOP_NONE;
}
