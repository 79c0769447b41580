#include "engine/worst/symbolic/weighted.h"

#include "engine/base/rng.h"

#include <string.h>

enum {
    FIRST_SIZE = 1 << 8,
    MOST_NODES = 1 << (32 - TAG_BITS),
    MOST_VALUE = 1 << 24,
    UNBOUNDED = 1 << 30,
    ROWS_A_LETTER = 4,
    WORK_A_BUCKET = 4,
    WORK_A_CHECK = 1 << 10,
    CACHE_SHARE = 4 // it takes at most one part in this many of the memory
};

// The least and the greatest value of one function less another. A missing value counts as lower
// than any, which puts a bound near UNBOUNDED. A word that has no value in either does not count.
typedef struct {
    int32_t least, most;
} Difference;

// A difference that is wanted, in terms of the one that the cache would have.
struct Comparison {
    uint64_t edges;
    int32_t gap; // to add
    bool is_swapped;
};

// What the cache holds.
typedef union {
    uint64_t bits;
    Weighted function;
    Difference difference;
} Result;

static bool reserve_node(WeightedTable *table) {
    size_t needed = table->node_count + 1;
    return needed <= MOST_NODES && BOUNDED_RESERVE(&table->allocator, table->rows,
                                                   table->row_capacity, needed * table->width);
}

void weighted_table_init(WeightedTable *table, const Symmetry *symmetry, size_t longest,
                         const Budget *budget, uint64_t most_work) {
    *table = (WeightedTable){.symmetry = symmetry,
                             .width = symmetry->width,
                             .budget = *budget,
                             .allocator = {budget->memory},
                             .slot_count = FIRST_SIZE,
                             .most_work = most_work};
    table->scratch = table->scratch_base = bounded_alloc(
        &table->allocator, ROWS_A_LETTER * (longest + 1) * table->width, sizeof(Weighted));
    table->slots = bounded_alloc(&table->allocator, FIRST_SIZE, sizeof *table->slots);
    table->pending = table->pending_base =
        bounded_alloc(&table->allocator, (longest + 1) * table->width, sizeof(Comparison));
    if (table->scratch && table->slots && table->pending &&
        result_cache_resize(&table->cache, &table->allocator, FIRST_SIZE) && reserve_node(table)) {
        memset(table->rows, 0, table->width * sizeof *table->rows);
        table->node_count = 1;
    } else {
        table->stop = STOP_MEMORY;
    }
}

void weighted_table_clear(WeightedTable *table) {
    g_free(table->rows);
    g_free(table->slots);
    result_cache_clear(&table->cache);
    g_free(table->pending_base);
    g_free(table->scratch_base);
}

static Weighted renamed(const Symmetry *symmetry, unsigned renaming, Weighted x) {
    return (Weighted){edge_renamed(symmetry, renaming, x.edge), x.weight};
}

static const Weighted *row_of(const WeightedTable *table, Edge edge) {
    return table->rows + edge_node(edge) * table->width;
}

void weighted_read_row(const WeightedTable *table, Weighted x, Weighted *row) {
    const Symmetry *symmetry = table->symmetry;
    const Weighted *stored = row_of(table, x.edge);
    unsigned renaming = symmetry->member[edge_tag(x.edge)];
    const uint32_t *images = symmetry_images(symmetry, renaming);
    for (size_t column = 0; column < table->width; column++)
        row[images[column]] = weighted_plus(renamed(symmetry, renaming, stored[column]), x.weight);
}

static uint64_t bits_of(Weighted x) {
    return (uint64_t)(uint32_t)x.weight << 32 | x.edge;
}

// The renamings that lead back from the least row of the orbit, as a bit for each.
static unsigned ways_from_least(const Symmetry *symmetry, const Weighted *row) {
    unsigned ways = (1U << symmetry->order) - 1;
    for (size_t column = 0; column < symmetry->width && (ways & (ways - 1)); column++) {
        uint64_t best = UINT64_MAX;
        unsigned ties = 0;
        for (unsigned rest = ways; rest; rest &= rest - 1) {
            unsigned back = (unsigned)__builtin_ctz(rest);
            uint64_t bits = bits_of(renamed(symmetry, symmetry->inverse[back],
                                            row[symmetry_images(symmetry, back)[column]]));
            ties = (bits < best ? 0 : ties) | (unsigned)(bits <= best) << back;
            best = MIN(best, bits);
        }
        ways = ties;
    }
    return ways;
}

static bool double_slots(WeightedTable *table) {
    size_t count = 2 * table->slot_count;
    uint64_t *slots = bounded_alloc(&table->allocator, count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0; i < table->slot_count; i++) {
        if (!table->slots[i])
            continue;
        size_t index = table->slots[i] >> 32 & (count - 1);
        while (slots[index])
            index = (index + 1) & (count - 1);
        slots[index] = table->slots[i];
    }
    bounded_free(&table->allocator, table->slots, table->slot_count, sizeof *slots);
    table->slots = slots;
    table->slot_count = count;
    return true;
}

// The node of the row that stands past the last one, which is kept only if it is new.
static uint32_t find_or_keep(WeightedTable *table, uint64_t hash) {
    const Weighted *row = table->rows + table->node_count * table->width;
    size_t mask = table->slot_count - 1, index = hash >> 32 & mask;
    for (uint64_t slot; (slot = table->slots[index]); index = (index + 1) & mask)
        if (slot >> 32 == hash >> 32 &&
            !memcmp(table->rows + (uint32_t)slot * table->width, row, table->width * sizeof *row))
            return (uint32_t)slot;
    table->slots[index] = hash >> 32 << 32 | table->node_count;
    return (uint32_t)table->node_count++;
}

Weighted weighted_of_row(WeightedTable *table, const Weighted *row) {
    const Symmetry *symmetry = table->symmetry;
    int32_t top = INT32_MIN;
    for (size_t column = 0; column < table->width; column++)
        top = MAX(top, row[column].edge ? row[column].weight : INT32_MIN);
    if (table->stop || top == INT32_MIN)
        return NO_VALUES;
    if (top > MOST_VALUE)
        table->stop = STOP_LENGTH;
    if (!reserve_node(table) || (2 * table->node_count > table->slot_count && !double_slots(table)))
        table->stop = STOP_MEMORY;
    if (table->stop)
        return NO_VALUES;
    // The choice in the orbit must not depend on the constant, so that is taken out first.
    Weighted *level = table->scratch, *least = table->rows + table->node_count * table->width;
    for (size_t column = 0; column < table->width; column++)
        level[column] = weighted_plus(row[column], -top);
    unsigned ways = ways_from_least(symmetry, level), back = (unsigned)__builtin_ctz(ways);
    const uint32_t *images = symmetry_images(symmetry, back);
    uint64_t hash = 0;
    for (size_t column = 0; column < table->width; column++) {
        least[column] = renamed(symmetry, symmetry->inverse[back], level[images[column]]);
        hash = ((hash << 23 | hash >> 41) ^ bits_of(least[column])) * 0x9e3779b97f4a7c15U;
    }
    return (Weighted){find_or_keep(table, mix64(hash)) << TAG_BITS | symmetry->tag_of_coset[ways],
                      top};
}

// The cache grows with the work while it can.
static void count_work(WeightedTable *table) {
    size_t size = table->cache.size;
    if (table->work / WORK_A_BUCKET > size &&
        2 * size * sizeof(ResultBucket) <= table->budget.memory / CACHE_SHARE)
        result_cache_resize(&table->cache, &table->allocator, 2 * size);
    if (++table->work > table->most_work)
        table->stop = STOP_STEPS;
    else if (table->work % WORK_A_CHECK == 0) {
        budget_report(&table->budget, table->task, table->node_count, 0);
        table->stop = budget_check(&table->budget);
    }
}

// The renaming that makes `edge` its node's own function.
static unsigned way_to_node(const Symmetry *symmetry, Edge edge) {
    return symmetry->inverse[symmetry->member[edge_tag(edge)]];
}

static uint64_t edges_of(const Symmetry *symmetry, Edge x, Edge y) {
    unsigned forth = way_to_node(symmetry, x);
    return (uint64_t)edge_renamed(symmetry, forth, x) << 32 | edge_renamed(symmetry, forth, y);
}

static ResultKey key_of(const Symmetry *symmetry, OperationKind kind, Weighted x, Weighted y) {
    uint32_t gap = (uint32_t)weighted_plus(y, -x.weight).weight;
    return (ResultKey){edges_of(symmetry, x.edge, y.edge), gap * OPERATION_KINDS + kind};
}

bool weighted_recall(WeightedTable *table, OperationKind kind, Weighted x, Weighted y,
                     Weighted *result) {
    const Symmetry *symmetry = table->symmetry;
    Result found;
    if (result_cache_find(&table->cache, key_of(symmetry, kind, x, y), &found.bits)) {
        unsigned back = symmetry->member[edge_tag(x.edge)];
        *result = weighted_plus(renamed(symmetry, back, found.function), x.weight);
        return true;
    }
    if (!table->stop)
        count_work(table);
    *result = NO_VALUES;
    return table->stop;
}

Weighted weighted_remember(WeightedTable *table, OperationKind kind, Weighted x, Weighted y,
                           Weighted result) {
    const Symmetry *symmetry = table->symmetry;
    Result kept = {.function = weighted_plus(
                       renamed(symmetry, way_to_node(symmetry, x.edge), result), -x.weight)};
    result_cache_add(&table->cache, key_of(symmetry, kind, x, y), kept.bits);
    return result;
}

static const Difference NO_DIFFERENCE = {UNBOUNDED, -UNBOUNDED};

static Difference joined(Difference x, Difference y) {
    return (Difference){MIN(x.least, y.least), MAX(x.most, y.most)};
}

static bool is_plain(Weighted x, Weighted y) {
    return (x.edge == y.edge) | !x.edge | !y.edge;
}

static Difference plain_difference(Weighted x, Weighted y) {
    if (!x.edge || !y.edge)
        return (Difference){y.edge ? -UNBOUNDED : UNBOUNDED, x.edge ? UNBOUNDED : -UNBOUNDED};
    return (Difference){x.weight - y.weight, x.weight - y.weight};
}

static Comparison comparison_of(const Symmetry *symmetry, Weighted x, Weighted y) {
    return (Comparison){edges_of(symmetry, MAX(x.edge, y.edge), MIN(x.edge, y.edge)),
                        x.weight - y.weight, x.edge < y.edge};
}

static ResultKey comparison_key(Comparison comparison) {
    return (ResultKey){comparison.edges, KIND_DIFFERENCE};
}

static Difference answer_to(Comparison comparison, Difference of_edges) {
    int32_t sign = comparison.is_swapped ? -1 : 1, one = sign * of_edges.least,
            other = sign * of_edges.most;
    return (Difference){MIN(one, other) + comparison.gap, MAX(one, other) + comparison.gap};
}

// Keeps an unbounded end from drifting as gaps are added to it.
static int32_t settled(int32_t bound) {
    return bound > UNBOUNDED / 2 ? UNBOUNDED : bound < -UNBOUNDED / 2 ? -UNBOUNDED : bound;
}

// Pushes the comparisons of the children, and returns the difference of those that need none.
static Difference push_children(WeightedTable *table, Edge x, Edge y) {
    const Symmetry *symmetry = table->symmetry;
    const Weighted *row = row_of(table, x), *other = row_of(table, y);
    unsigned renaming = symmetry->member[edge_tag(y)];
    const uint32_t *images = symmetry_images(symmetry, renaming);
    Difference all = NO_DIFFERENCE;
    Comparison *next = table->pending;
    for (size_t column = 0; column < table->width; column++) {
        Weighted one = row[images[column]], two = renamed(symmetry, renaming, other[column]);
        if (is_plain(one, two)) {
            all = joined(all, plain_difference(one, two));
            continue;
        }
        *next = comparison_of(symmetry, one, two);
        __builtin_prefetch(result_cache_bucket(&table->cache, comparison_key(*next++)));
    }
    table->pending = next;
    return all;
}

static void prefetch_row(const WeightedTable *table, Edge edge) {
    const Weighted *row = row_of(table, edge);
    __builtin_prefetch(row);
    __builtin_prefetch(row + table->width / 2);
    __builtin_prefetch(row + table->width - 1);
}

// The recursions below are as deep as the words are long, which the method limits.
// NOLINTBEGIN(misc-no-recursion)

static Difference compare(WeightedTable *table, Comparison comparison);

// This is most of all the work. Each pass asks for the memory that the next will read.
static Difference compute_difference(WeightedTable *table, uint64_t edges) {
    Comparison *first = table->pending, *unknown = first;
    Difference all = push_children(table, (Edge)(edges >> 32), (Edge)edges);
    for (const Comparison *child = first; child < table->pending; child++) {
        Result found;
        if (result_cache_find(&table->cache, comparison_key(*child), &found.bits)) {
            all = joined(all, answer_to(*child, found.difference));
            continue;
        }
        prefetch_row(table, (Edge)(child->edges >> 32));
        prefetch_row(table, (Edge)child->edges);
        *unknown++ = *child;
    }
    for (const Comparison *child = first; child < unknown; child++)
        all = joined(all, compare(table, *child));
    table->pending = first;
    return (Difference){settled(all.least), settled(all.most)};
}

static Difference compare(WeightedTable *table, Comparison comparison) {
    Result result = {0};
    if (!table->stop &&
        !result_cache_find(&table->cache, comparison_key(comparison), &result.bits)) {
        count_work(table);
        result.difference = compute_difference(table, comparison.edges);
        result_cache_add(&table->cache, comparison_key(comparison), result.bits);
    }
    return answer_to(comparison, result.difference);
}

static Difference difference_of(WeightedTable *table, Weighted x, Weighted y) {
    return is_plain(x, y) ? plain_difference(x, y)
                          : compare(table, comparison_of(table->symmetry, x, y));
}

// Most often one function is nowhere below the other. Their difference shows that for every pair of
// constants at once.
Weighted weighted_maximum(WeightedTable *table, Weighted x, Weighted y) {
    Difference difference = difference_of(table, x, y);
    if (difference.least >= 0 || difference.most <= 0)
        return difference.least >= 0 ? x : y;
    Weighted first = x.edge > y.edge ? x : y, second = x.edge > y.edge ? y : x, result;
    if (weighted_recall(table, KIND_MAXIMUM, first, second, &result))
        return result;
    Weighted *row = weighted_push_row(table), *other = weighted_push_row(table);
    weighted_read_row(table, x, row);
    weighted_read_row(table, y, other);
    for (size_t column = 0; column < table->width; column++)
        row[column] = weighted_maximum(table, row[column], other[column]);
    result = weighted_of_row(table, row);
    table->scratch = row;
    return weighted_remember(table, KIND_MAXIMUM, first, second, result);
}

static Weighted compute_agreement(WeightedTable *table, Weighted x, Weighted y) {
    Weighted *row = weighted_push_row(table);
    weighted_read_row(table, x, row);
    for (size_t column = 0; column < table->width; column++)
        row[column] = weighted_agreement(table, row[column], weighted_child(table, y, column));
    Weighted result = weighted_of_row(table, row);
    table->scratch = row;
    return result;
}

Weighted weighted_agreement(WeightedTable *table, Weighted x, Weighted y) {
    Difference difference = difference_of(table, x, y);
    if (difference.least > 0 || difference.most < 0)
        return NO_VALUES;
    if (difference.least == difference.most)
        return x;
    Weighted result;
    if (weighted_recall(table, KIND_AGREEMENT, x, y, &result))
        return result;
    return weighted_remember(table, KIND_AGREEMENT, x, y, compute_agreement(table, x, y));
}

static void free_count(void *count) {
    mpz_clear(count);
    g_free(count);
}

// Renaming changes no count, so each node has one.
static mpz_srcptr count_of(const WeightedTable *table, Edge edge, GHashTable *counts) {
    const Weighted *row = row_of(table, edge);
    mpz_ptr count = g_hash_table_lookup(counts, row);
    if (count)
        return count;
    count = g_malloc(sizeof(mpz_t));
    mpz_init_set_ui(count, !edge_node(edge));
    for (size_t column = 0; column < table->width; column++)
        if (row[column].edge)
            mpz_add(count, count, count_of(table, row[column].edge, counts));
    g_hash_table_insert(counts, (void *)row, count);
    return count;
}

// NOLINTEND(misc-no-recursion)

void weighted_count(const WeightedTable *table, Weighted x, mpz_t count) {
    g_autoptr(GHashTable) counts = g_hash_table_new_full(NULL, NULL, NULL, free_count);
    mpz_set_ui(count, 0);
    if (x.edge)
        mpz_set(count, count_of(table, x.edge, counts));
}
