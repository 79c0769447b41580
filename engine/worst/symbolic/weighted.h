// Partial functions from the words of one length to integers, as minimal automata with a weight on
// each edge. A word's value is the sum along its path, and the greatest weight in a row is 0. So
// one node serves all functions that differ by a constant or by a renaming.
//
// Once the table has stopped, operations return at once with meaningless results.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_WEIGHTED_H
#define QRW_ENGINE_WORST_SYMBOLIC_WEIGHTED_H

#include "engine/base/budget.h"
#include "engine/worst/symbolic/automaton.h"
#include "engine/worst/symbolic/result_cache.h"

typedef struct {
    Edge edge;
    int32_t weight; // the function's greatest value; 0 if the edge is NO_WORDS
} Weighted;

#define NO_VALUES ((Weighted){NO_WORDS, 0})

typedef struct Comparison Comparison;

typedef struct {
    const Symmetry *symmetry;
    size_t width;
    Budget budget;
    BoundedAlloc allocator;
    Weighted *rows;
    size_t node_count, row_capacity;
    uint64_t *slots; // part of a row's hash, above its node
    size_t slot_count;
    ResultCache cache;
    Comparison *pending, *pending_base; // a stack
    Weighted *scratch, *scratch_base;   // a stack of rows
    uint64_t work, most_work;
    char task[96]; // for progress reports
    Stop stop;     // STOP_STEPS past `most_work`, STOP_LENGTH where values grow too large
} WeightedTable;

void weighted_table_init(WeightedTable *table, const Symmetry *symmetry, size_t longest,
                         const Budget *budget, uint64_t most_work);
void weighted_table_clear(WeightedTable *table);

static inline Weighted *weighted_push_row(WeightedTable *table) {
    return (table->scratch += table->width) - table->width;
}

static inline bool weighted_equal(Weighted x, Weighted y) {
    return x.edge == y.edge && x.weight == y.weight;
}

static inline Weighted weighted_plus(Weighted x, int32_t constant) {
    return (Weighted){x.edge, x.edge ? x.weight + constant : 0};
}

// The function on what follows `letter`.
static inline Weighted weighted_child(const WeightedTable *table, Weighted x, size_t letter) {
    const Symmetry *symmetry = table->symmetry;
    unsigned renaming = symmetry->member[edge_tag(x.edge)];
    size_t source = symmetry_images(symmetry, symmetry->inverse[renaming])[letter];
    Weighted child = table->rows[edge_node(x.edge) * table->width + source];
    child.edge = edge_renamed(symmetry, renaming, child.edge);
    return weighted_plus(child, x.weight);
}

void weighted_read_row(const WeightedTable *table, Weighted x, Weighted *row);
Weighted weighted_of_row(WeightedTable *table, const Weighted *row);

// Operations on two functions. Each commutes with renamings and with adding a constant to both.
typedef enum {
    KIND_DIFFERENCE,
    KIND_MAXIMUM,
    KIND_AGREEMENT,
    KIND_CLOSE_FIRST,
    KIND_CLOSE_ALL,
    OPERATION_KINDS
} OperationKind;

// Sets `result` if the cache has it or the table has stopped. Otherwise the caller computes it, and
// returns it through `weighted_remember`. `x` must have a row.
bool weighted_recall(WeightedTable *table, OperationKind kind, Weighted x, Weighted y,
                     Weighted *result);
Weighted weighted_remember(WeightedTable *table, OperationKind kind, Weighted x, Weighted y,
                           Weighted result);

// The greater value, where either has one.
Weighted weighted_maximum(WeightedTable *table, Weighted x, Weighted y);

// The value, where both have the same.
Weighted weighted_agreement(WeightedTable *table, Weighted x, Weighted y);

// How many words have a value.
void weighted_count(const WeightedTable *table, Weighted x, mpz_t count);

#endif
