// An index automaton that takes in one left side at a time, after Meyer's incremental form of Aho
// and Corasick's construction. No left side in it contains another. A state is a proper prefix of a
// left side, and reading a word leads to the longest state that ends it.
#ifndef QRW_ENGINE_COMPLETION_GROWING_INDEX_H
#define QRW_ENGINE_COMPLETION_GROWING_INDEX_H

#include "engine/base/bounded_alloc.h"
#include "engine/core/rules.h"

// Where a letter leads: to a state, or to TARGET_RULE plus the rule whose left side it completes.
// TARGET_EXTENDS is added if that state or left side is the old state followed by the letter.
typedef uint32_t Target;
#define TARGET_RULE ((Target)1 << 31)
#define TARGET_EXTENDS ((Target)1 << 30)

static inline uint32_t target_number(Target target) {
    return target & (TARGET_EXTENDS - 1);
}

typedef struct {
    uint32_t *items;
    size_t count, capacity;
} Numbers;

// Makes room for `extra` more.
static inline bool numbers_reserve(Numbers *numbers, size_t extra, BoundedAlloc *allocator) {
    return BOUNDED_RESERVE(allocator, numbers->items, numbers->capacity, numbers->count + extra);
}

static inline bool numbers_push(Numbers *numbers, uint32_t number, BoundedAlloc *allocator) {
    if (!numbers_reserve(numbers, 1, allocator))
        return false;
    numbers->items[numbers->count++] = number;
    return true;
}

// The fallback of a state is the longest other state that ends it. The states with one fallback
// form a list, in which 0, the empty state, stands for none.
typedef struct {
    uint32_t length;
    uint32_t fallback, first_longer, previous, next;
} GrowingState;

typedef struct {
    size_t letter_count;
    BoundedAlloc *allocator;
    Target *targets; // a row for each state
    GrowingState *states;
    size_t state_count; // with those that can no longer be reached
    size_t target_capacity, state_capacity;
    Numbers pending; // scratch
    uint64_t visits; // to states, while left sides were added
} GrowingIndex;

// These two return false if memory runs out, and the index can then only be reset or cleared.

// Leaves no left side. A new index has only `letter_count` and `allocator` set.
bool growing_index_reset(GrowingIndex *index);

// `left` must contain no left side. Those that contain it leave, and their rules join `displaced`.
bool growing_index_add(GrowingIndex *index, Span left, RuleId rule, Numbers *displaced);

void growing_index_clear(GrowingIndex *index);

static inline Target *growing_index_row(const GrowingIndex *index, uint32_t state) {
    return index->targets + state * index->letter_count;
}

#endif
