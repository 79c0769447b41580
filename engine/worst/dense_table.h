// The longest sequence from every word of length p, a cell a word, for rules that never lengthen.
// Cells are filled by a depth-first search on an explicit stack, and shared among threads without
// locks: a cell only ever gets one value.
#ifndef QRW_ENGINE_WORST_DENSE_TABLE_H
#define QRW_ENGINE_WORST_DENSE_TABLE_H

#include "engine/base/bounded_alloc.h"
#include "engine/worst/worst.h"

// A cell holds 0 until it is known, then the length plus one, or `endless`.
typedef struct {
    const System *system;
    Order order;
    size_t p;
    uint64_t start_count; // cells below this are the words of length p, by rank; shorter follow
    uint64_t *offsets;    // of each length
    unsigned width;       // bytes in a cell
    uint32_t endless;
    void *cells;

    // For a map F on words that fit in 64 bits, a step is an addition and an exclusive or.
    struct DenseMove *moves;
    bool descending; // ranks count from the last word, so that most steps lead to a cell already
                     // filled
    unsigned bits;
    uint64_t *powers;
} DenseTable;

// One thread's search.
typedef struct DenseSolver DenseSolver;

// SIZE_MAX if it is beyond counting.
size_t dense_table_bytes(const System *system, size_t p, unsigned width);

// NULL if it does not fit in the query's memory.
DenseTable *dense_table_new(const WorstQuery *query, unsigned width);
void dense_table_free(DenseTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DenseTable, dense_table_free)

uint32_t dense_table_cell(const DenseTable *table, uint64_t index);
uint64_t dense_table_index(const DenseTable *table, Span word);
void dense_table_word(const DenseTable *table, uint64_t index, Word *word);

DenseSolver *dense_solver_new(const DenseTable *table, const Budget *budget);
void dense_solver_free(DenseSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DenseSolver, dense_solver_free)

// Fills the cells from `first` to before `end`, which are words of one length, and all they lead
// to. Returns STOP_STEPS if a length does not fit in a cell, or why the budget ran out.
Stop dense_solve(DenseSolver *solver, uint64_t first, uint64_t end);

#endif
