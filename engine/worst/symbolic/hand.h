// Operations on the sets of a store.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_HAND_H
#define QRW_ENGINE_WORST_SYMBOLIC_HAND_H

#include "engine/worst/symbolic/store.h"

// One thread's part in an operation.
typedef struct {
    Store *store;
    const Symmetry *symmetry;
    size_t width;
    unsigned turn; // threads take the columns in different orders, so that they seldom collide
    uint32_t next_node, last_node;
    unsigned unreported; // work
    Edge *scratch;       // a stack of rows
    Edge *scratch_base;
} Hand;

// For automata of words up to `longest`, counting what a rule adds to them.
Hand hand_new(Store *store, size_t longest, unsigned turn);
void hand_clear(Hand *hand);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Hand, hand_clear)

static inline bool hand_is_halted(const Hand *hand) {
    return atomic_load_explicit(&hand->store->halt, memory_order_relaxed);
}

static inline Edge *hand_push_row(Hand *hand) {
    return (hand->scratch += hand->width) - hand->width;
}

static inline void hand_pop_row(Hand *hand) {
    hand->scratch -= hand->width;
}

// The column that this thread takes in place `index`.
static inline size_t hand_column(const Hand *hand, size_t index, size_t count) {
    if (hand->turn > 1)
        index = (index + hand->turn / 2 * 7) % count;
    return hand->turn % 2 ? count - 1 - index : index;
}

// Counts one unit of work, and halts the store if the memo or the budget is spent.
void hand_count_work(Hand *hand);

void hand_read_row(const Hand *hand, Edge edge, Edge *row);
Edge hand_make(Hand *hand, const Edge *row);
Edge hand_unite(Hand *hand, Edge x, Edge y);

// Unites each edge of `row` with that of `other`. Returns whether any changed.
bool hand_unite_rows(Hand *hand, Edge *row, const Edge *other);

// The words of `x` that the edge `y` of `automaton`, which is not in the store, holds too.
Edge hand_intersect(Hand *hand, Edge x, const Automaton *automaton, Edge y);

#endif
