// A map F on up to eight letters, small enough to copy freely.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_SMALL_TABLE_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_SMALL_TABLE_H

#include "engine/core/system.h"

enum {
    MOST_HUNTED_LETTERS = 8,
    CELLS = 64,
    NO_CELL = 0xff
};

// The pair s t is the cell 8 s + t, and a set of pairs has one bit for each.
typedef uint64_t CellSet;

typedef struct {
    uint8_t image[CELLS]; // a cell, or NO_CELL while it is undecided
} SmallTable;

// The tables that a hunt goes through.
typedef struct {
    unsigned letters;
    bool neutral;        // the last letter is then neutral
    unsigned lengths[2]; // of 1212... and 2121..., which must take each triple to one normal word
} Space;

static inline unsigned cell_of(unsigned s, unsigned t) {
    return s << 3 | t;
}

static inline bool cell_set_has(CellSet set, unsigned cell) {
    return set >> cell & 1;
}

// The letters that renamings move, and whose pairs may or may not have a rule.
static inline unsigned space_free_letters(const Space *space) {
    return space->letters - space->neutral;
}

// The pairs of the first `letters` letters.
CellSet cells_of_letters(unsigned letters);

// The pairs that F changes, or has not decided.
CellSet small_table_redexes(const SmallTable *table);

// The table whose rules among the free letters are on `redexes`, all of them undecided.
SmallTable small_table_undecided(const Space *space, CellSet redexes);

// With letters a, b, ..., and 1 for the neutral one.
System *small_table_system(const Space *space, const SmallTable *table);

// One table for each renaming: the least set of redexes, and then the least table on that set.

typedef struct {
    uint8_t letter[MOST_HUNTED_LETTERS];
} Renaming;

// Every permutation of the free letters, as an array of Renaming.
GArray *renamings_list(const Space *space);

// Whether no renaming makes the set less. If so, `keeping` is set to those that keep it.
bool renamings_find_least_set(const GArray *all, CellSet redexes, GArray *keeping);

// How many of `keeping` keep the table too; 0 if one of them makes it less.
unsigned renamings_count_symmetries(const GArray *keeping, const SmallTable *table);

#endif
