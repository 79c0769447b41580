// The closures that a search has made: each once, with its parents, and queued by weight.
#ifndef QRW_ENGINE_TERMINATION_CLOSURE_STORE_H
#define QRW_ENGINE_TERMINATION_CLOSURE_STORE_H

#include "engine/base/bounded_alloc.h"
#include "engine/core/word.h"
#include "engine/termination/closure_letters.h"

enum {
    MOST_CLOSURE_LETTERS = UINT16_MAX,
    CLOSURE_WEIGHTS = 1 << 13
};

typedef uint32_t ClosureId;
#define NO_CLOSURE UINT32_MAX

// The first closures are the rules, and have no parents. Any other is `first`, then `second` on
// `covered` letters from `position` of its right side, then `run_steps` rightmost steps.
typedef struct {
    size_t letters; // where the left side, and then the right, stand in the pool
    uint32_t left_length, right_length;
    ClosureId first, second;
    uint16_t position, covered; // only closures with a weight are extended, so these are small
    uint32_t run_steps;
    uint32_t steps; // of the whole derivation, without those of letter rules that were put off
    ClosureId next; // of the same weight
} Closure;

typedef struct {
    BoundedAlloc allocator;
    Closure *items;
    size_t count, capacity;
    uint16_t *pool;
    size_t pooled, pool_capacity;
    uint64_t *slots; // a hash in the high half, and a closure's number plus 1 in the low
    size_t slot_count;
    ClosureId heads[CLOSURE_WEIGHTS], tails[CLOSURE_WEIGHTS];
    size_t lightest; // no queue below this holds a closure
    bool is_full;
} ClosureStore;

void closure_store_init(ClosureStore *store, size_t memory);
void closure_store_clear(ClosureStore *store);

// NO_CLOSURE if it does not fit, or if these sides are known. A rule is added even then, so that
// its number is that of its closure.
ClosureId closure_store_add(ClosureStore *store, Closure closure, Span left, Span right);

void closure_store_queue(ClosureStore *store, ClosureId id, size_t weight);
// The oldest of the lightest, or NO_CLOSURE.
ClosureId closure_store_take(ClosureStore *store);

void closure_store_append(const ClosureStore *store, size_t start, size_t count, Word *word);

// From a closure, which only names its parents, to the steps that it stands for.

// The steps from the left side of `loop` to a word that contains it. `lazy` is NULL unless the
// search put off letter rules.
Witness *closure_witness(const System *system, const ClosureStore *store, const LetterRules *lazy,
                         ClosureId loop);

#endif
