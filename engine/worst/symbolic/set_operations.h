// Operations on the sets of a node table.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_SET_OPERATIONS_H
#define QRW_ENGINE_WORST_SYMBOLIC_SET_OPERATIONS_H

#include "engine/worst/symbolic/node_table.h"

// One thread's part in an operation.
typedef struct {
    NodeTable *node_table;
    const Symmetry *symmetry;
    size_t width;
    unsigned turn; // threads take the columns in different orders, so that they seldom collide
    uint32_t next_node, last_node;
    unsigned unreported; // work
    Edge *scratch;       // a stack of rows
    Edge *scratch_base;
} SetWorker;

// For automata of words up to `longest`, counting what a rule adds to them.
SetWorker set_worker_new(NodeTable *node_table, size_t longest, unsigned turn);
void set_worker_clear(SetWorker *worker);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SetWorker, set_worker_clear)

static inline bool worker_is_halted(const SetWorker *worker) {
    return atomic_load_explicit(&worker->node_table->halt, memory_order_relaxed);
}

static inline Edge *worker_push_row(SetWorker *worker) {
    return (worker->scratch += worker->width) - worker->width;
}

static inline void worker_pop_row(SetWorker *worker) {
    worker->scratch -= worker->width;
}

// The column that this thread takes in place `index`.
static inline size_t worker_column(const SetWorker *worker, size_t index, size_t count) {
    if (worker->turn > 1)
        index = (index + worker->turn / 2 * 7) % count;
    return worker->turn % 2 ? count - 1 - index : index;
}

// Counts one unit of work, and halts the node table if the memo or the budget is spent.
void worker_count_work(SetWorker *worker);

void set_read_row(const SetWorker *worker, Edge edge, Edge *row);
Edge set_of_row(SetWorker *worker, const Edge *row);
Edge set_unite(SetWorker *worker, Edge x, Edge y);

// Unites each edge of `row` with that of `other`. Returns whether any changed.
bool set_unite_rows(SetWorker *worker, Edge *row, const Edge *other);

// The words of `x` that the edge `y` of `automaton`, which is not in the node table, holds too.
Edge set_intersect(SetWorker *worker, Edge x, const Automaton *automaton, Edge y);

#endif
