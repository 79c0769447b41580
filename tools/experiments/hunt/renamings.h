// One table for each renaming: the least set of redexes, and then the least table on that set.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_RENAMINGS_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_RENAMINGS_H

#include "tools/experiments/hunt/small_table.h"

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
