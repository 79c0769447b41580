// From a complete system in which no rule lengthens words to a quadratic normalisation of the same
// monoid. Its letters are the blocks: the normal words of at most k letters, where no left side has
// more than k + 1. F(s t) is the normal form of s t, cut after k letters. A left side meets at most
// two full blocks, so a word of blocks is normal when its pairs are.
#ifndef QRW_ENGINE_COMPLETION_BLOCKS_H
#define QRW_ENGINE_COMPLETION_BLOCKS_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

// The blocks in shortlex order, as an array of Word, or NULL if there are more than `most`. The
// empty one is left out if no F(s t) needs it.
GArray *blocks_list(const System *complete, size_t most);

// The rules of F, in which the blocks are numbered as in that list. NULL if the budget runs out.
Rules *blocks_rules(const System *complete, const GArray *blocks, const Budget *budget);

#endif
