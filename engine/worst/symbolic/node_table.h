// Where automata are computed: a table of unique nodes and a memo of operations, which threads
// share without locks. Equal sets are equal edges.
//
// Neither table grows during an operation. When one is full, or the budget is spent, the node table
// "halts": operations return at once with meaningless results, which are never remembered.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_NODE_TABLE_H
#define QRW_ENGINE_WORST_SYMBOLIC_NODE_TABLE_H

#include "engine/base/budget.h"
#include "engine/base/rng.h"
#include "engine/worst/symbolic/automaton.h"

typedef enum {
    HALT_NONE,
    HALT_NODES,
    HALT_MEMO,
    HALT_BUDGET
} Halt;

// Written once: a thread claims the key, and then gives the result.
typedef struct {
    _Atomic uint64_t key;
    _Atomic uint64_t result_plus_one;
} MemoEntry;

typedef struct {
    Automaton header; // for the automata that come out
    Budget budget;
    Edge *rows;
    _Atomic uint32_t *stepped; // for each node, one more than the set a step from it, once known
    size_t node_capacity;
    _Atomic uint64_t *slots; // part of a row's hash, above its node; twice the capacity
    MemoEntry *memo;
    size_t memo_capacity;
    uint64_t most_work; // a limit on `work`, which makes a trial repeatable
    _Atomic Halt halt;
    char apart[64]; // keeps the counters below off the cache line that every look-up reads
    _Atomic uint32_t node_count;
    _Atomic size_t memo_count;
    _Atomic uint64_t work; // operations on two nodes, and steps from one
} NodeTable;

void node_table_clear(NodeTable *table);

// Empties the node table and puts `automaton` in it, with its edges unchanged; NULL puts nothing.
// The tables are sized by what the last operation used. Returns whether they fit.
bool node_table_load(NodeTable *table, const Automaton *automaton);

// After a halt, enlarges what was full and lets work go on. Otherwise says why it cannot.
Stop node_table_recover(NodeTable *table);

// Must come between operations of different kinds.
void node_table_forget(NodeTable *table);

Automaton *node_table_extract(const NodeTable *table, Edge root);

static inline uint64_t hash_row(const Edge *row, size_t width) {
    uint64_t hash = 0;
    for (size_t i = 0; i + 1 < width; i += 2)
        hash = ((hash << 23 | hash >> 41) ^ ((uint64_t)row[i] << 32 | row[i + 1])) *
               0x9e3779b97f4a7c15U;
    return mix64(hash + row[width - 1]);
}

static inline uint64_t slot_value(uint64_t hash, uint32_t node) {
    return (hash & ~(uint64_t)UINT32_MAX) | node;
}

// By the top bits of a hash, so that a larger memo is filled in order from a smaller one.
static inline size_t memo_home(const NodeTable *table, uint64_t key) {
    return (key * 0x9e3779b97f4a7c15U) >> (64 - __builtin_ctzll(table->memo_capacity));
}

#endif
