// Counts are kept side by side in one array, each in as many of GMP's limbs as the total needs.
#include "engine/explore/sequences.h"

#include "engine/base/count.h"

#include <string.h>

enum {
    WORDS_BETWEEN_CHECKS = 1 << 16
};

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
        if (i % WORDS_BETWEEN_CHECKS == WORDS_BETWEEN_CHECKS - 1 && budget_check(&graph->budget))
            return budget_check(&graph->budget);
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

static Stop count_by_length(Graph *graph, size_t limbs, GPtrArray **distribution) {
    size_t size = graph_size(graph);
    BoundedAlloc allocator = graph->allocator;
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
        g_ptr_array_add(counts, advance(graph, &levels[steps % 2], &levels[1 - steps % 2], limbs));
    }
    *distribution = g_steal_pointer(&counts);
    return STOP_NONE;
}

Stop sequences_count(Graph *graph, const Node *order, char **total, GPtrArray **distribution) {
    Stop stop = STOP_STEPS;
    size_t limbs = 1;
    while (stop == STOP_STEPS) {
        limbs += MAX(limbs / 2, 1);
        BoundedAlloc allocator = graph->allocator;
        g_autofree mp_limb_t *counts =
            bounded_alloc(&allocator, graph_size(graph), limbs * sizeof *counts);
        stop = counts ? count_backward(graph, order, counts, limbs) : STOP_MEMORY;
        if (!stop)
            *total = decimal(counts, limbs);
    }
    return stop || !distribution ? stop : count_by_length(graph, limbs, distribution);
}
