#include "engine/explore/exploration.h"

#include "engine/base/count.h"
#include "engine/base/parallel.h"
#include "engine/graph/components.h"
#include "engine/graph/graph.h"
#include "engine/graph/longest.h"

#include <math.h>
#include <string.h>

enum {
    WORDS_BETWEEN_CHECKS = 1 << 16,
    WORDS_FOR_A_THREAD = 1 << 15,
    MOST_ELIMINATED = 1500,
    ELIMINATED_FIRST = 200,
    EDGES_A_SOLUTION = 2000000000
};

static const double TOLERANCE = 1e-11;

// The expected steps E(w) are 1 + the mean of E over the edges of w, solved one component at a
// time.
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
        budget_report(&solver->graph->budget, "finding the expectation; passes", sweep, 0);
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

// The expected number of steps under the random strategy, from the first word of a whole graph.
// Sets `expected`, to about ten digits or to INFINITY if the walk may never end. Otherwise
// says why it could not.
static Stop expectation_find(const Graph *graph, const Components *components, double *expected) {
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

// Counts are kept side by side in one array, each in as many of GMP's limbs as the total needs.

// Returns the carry. Two limbs are the usual case, and too few to repay a call.
static inline bool add(mp_limb_t *sum, const mp_limb_t *term, size_t limbs) {
    if (limbs != 2)
        return mpn_add_n(sum, sum, term, (mp_size_t)limbs);
    mp_limb_t carry = __builtin_add_overflow(sum[0], term[0], &sum[0]);
    bool overflows = __builtin_add_overflow(sum[1], term[1], &sum[1]);
    return __builtin_add_overflow(sum[1], carry, &sum[1]) || overflows;
}

static char *decimal(const mp_limb_t *count, size_t limbs) {
    mpz_t view;
    return count_decimal(mpz_roinit_n(view, count, (mp_size_t)limbs));
}

// STOP_STEPS if the limbs are too few.
static Stop count_backward(const Graph *graph, const Node *order, mp_limb_t *counts, size_t limbs) {
    for (size_t i = 0; i < graph_size(graph); i++) {
        if (i % WORDS_BETWEEN_CHECKS == WORDS_BETWEEN_CHECKS - 1) {
            budget_report(&graph->budget, "counting the sequences", i, graph_size(graph));
            if (budget_check(&graph->budget))
                return budget_check(&graph->budget);
        }
        Edges edges = graph_edges(graph, order[i]);
        mp_limb_t *count = counts + order[i] * limbs;
        count[0] = !edges.count;
        for (size_t k = 0; k < edges.count; k++)
            if (add(count, counts + edges.targets[k] * limbs, limbs))
                return STOP_STEPS;
    }
    return STOP_NONE;
}

// The ways to reach each word in some number of steps. Each is the start of a different maximal
// sequence, so none outgrows the total.
typedef struct {
    mp_limb_t *ways; // zero but for `words`
    Node *words;
    size_t count;
} Level;

static char *advance(const Graph *graph, Level *level, Level *next, size_t limbs) {
    g_autofree mp_limb_t *ending = g_new0(mp_limb_t, limbs);
    for (size_t i = 0; i < level->count; i++) {
        Edges edges = graph_edges(graph, level->words[i]);
        mp_limb_t *ways = level->ways + level->words[i] * limbs;
        if (!edges.count)
            add(ending, ways, limbs);
        for (size_t k = 0; k < edges.count; k++) {
            mp_limb_t *target = next->ways + edges.targets[k] * limbs;
            if (mpn_zero_p(target, (mp_size_t)limbs))
                next->words[next->count++] = edges.targets[k];
            add(target, ways, limbs);
        }
        memset(ways, 0, limbs * sizeof *ways);
    }
    level->count = 0;
    return decimal(ending, limbs);
}

// The expectation is found at the same time.
static BoundedAlloc room_for_counts(const Graph *graph) {
    size_t room = graph->allocator.bytes_left;
    return (BoundedAlloc){room - MIN(room, graph_size(graph) * sizeof(double))};
}

static Stop count_by_length(const Graph *graph, size_t limbs, GPtrArray **distribution) {
    size_t size = graph_size(graph);
    BoundedAlloc allocator = room_for_counts(graph);
    g_autofree mp_limb_t *ways = bounded_alloc(&allocator, 2 * size, limbs * sizeof *ways);
    g_autofree Node *words = bounded_alloc(&allocator, 2 * size, sizeof *words);
    if (!ways || !words)
        return STOP_MEMORY;
    g_autoptr(GPtrArray) counts = g_ptr_array_new_with_free_func(g_free);
    Level levels[2] = {{ways, words, 1}, {ways + size * limbs, words + size, 0}};
    ways[0] = 1;
    for (size_t steps = 0; levels[steps % 2].count; steps++) {
        if (budget_check(&graph->budget))
            return budget_check(&graph->budget);
        budget_report(&graph->budget, "counting by length; steps", steps, 0);
        g_ptr_array_add(counts, advance(graph, &levels[steps % 2], &levels[1 - steps % 2], limbs));
    }
    *distribution = g_steal_pointer(&counts);
    return STOP_NONE;
}

// Counts the maximal sequences from the first word of a whole graph without cycles.
// `order` has each word after those that it leads to. Sets the total and, unless `distribution`
// is NULL, the numbers of 0, 1, ... steps, all in decimal. Otherwise says why it could not.
static Stop sequences_count(const Graph *graph, const Node *order, char **total,
                            GPtrArray **distribution) {
    Stop stop = STOP_STEPS;
    size_t limbs = 1;
    while (stop == STOP_STEPS) {
        limbs += MAX(limbs / 2, 1);
        BoundedAlloc allocator = room_for_counts(graph);
        g_autofree mp_limb_t *counts =
            bounded_alloc(&allocator, graph_size(graph), limbs * sizeof *counts);
        stop = counts ? count_backward(graph, order, counts, limbs) : STOP_MEMORY;
        if (!stop)
            *total = decimal(counts, limbs);
    }
    return stop || !distribution ? stop : count_by_length(graph, limbs, distribution);
}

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

// The figures are found in two groups, which share only what they read.
typedef struct {
    Exploration *exploration;
    bool distribution;
    Stop expectation_stop, count_stop;
} Figures;

static bool find_figures(void *context, size_t group, unsigned worker) {
    (void)worker;
    Figures *figures = context;
    Exploration *exploration = figures->exploration;
    const Graph *graph = exploration->graph;
    if (group == 0) {
        exploration->longest = find_longest(exploration);
        if (!graph->stop)
            figures->expectation_stop =
                expectation_find(graph, &exploration->components, &exploration->expected);
    } else if (!graph->stop && !exploration_is_cyclic(exploration)) {
        figures->count_stop =
            sequences_count(graph, exploration->components.order, &exploration->sequences,
                            figures->distribution ? &exploration->distribution : NULL);
    }
    return true;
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
    budget_report(budget, "finding the figures; words", graph_size(graph), 0);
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
    Figures figures = {.exploration = exploration, .distribution = options.distribution};
    Budget threads = {.threads = graph_size(graph) < WORDS_FOR_A_THREAD ? 1 : budget->threads};
    parallel_for(&threads, NULL, 2, find_figures, &figures);
    if (!exploration->stop)
        exploration->stop =
            figures.expectation_stop ? figures.expectation_stop : figures.count_stop;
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
