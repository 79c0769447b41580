// Where automata are computed: a table of unique nodes and a memo of operations, which threads
// share without locks. Equal sets are equal edges.
//
// Neither table grows during an operation. When one is full, or the budget is spent, the store
// "halts": operations return at once with meaningless results, which are never remembered.
#ifndef QRW_ENGINE_SYMBOLIC_STORE_H
#define QRW_ENGINE_SYMBOLIC_STORE_H

#include "engine/base/budget.h"
#include "engine/symbolic/automaton.h"

typedef enum {
    HALT_NONE,
    HALT_NODES,
    HALT_MEMO,
    HALT_BUDGET
} Halt;

typedef struct {
    Automaton header; // for the automata that come out
    Budget budget;
    Edge *rows;
    _Atomic uint32_t *stepped; // for each node, one more than the set a step from it, once known
    size_t node_capacity;
    _Atomic uint64_t *slots; // part of a row's hash, above its node; twice the capacity
    struct MemoEntry *memo;
    size_t memo_capacity;
    uint64_t most_work; // a limit on `work`, which makes a trial repeatable
    _Atomic Halt halt;
    char apart[64]; // keeps the counters below off the cache line that every look-up reads
    _Atomic uint32_t node_count;
    _Atomic size_t memo_count;
    _Atomic uint64_t work; // operations on two nodes, and steps from one
} Store;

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

void store_clear(Store *store);

// Empties the store and puts `automaton` in it, with its edges unchanged; NULL puts nothing.
// The tables are sized by what the last operation used. Returns whether they fit.
bool store_load(Store *store, const Automaton *automaton);

// After a halt, enlarges what was full and lets work go on. Otherwise says why it cannot.
Stop store_recover(Store *store);

// Must come between operations of different kinds.
void store_forget(Store *store);

Automaton *store_extract(const Store *store, Edge root);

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
