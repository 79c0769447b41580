// One rewriting sequence in progress. Each strategy supplies a kind of walk; run.h drives it.
#ifndef QRW_ENGINE_RUN_WALK_H
#define QRW_ENGINE_RUN_WALK_H

#include "engine/base/budget.h"
#include "engine/core/witness.h"

typedef struct Walk Walk;

typedef struct {
    // Takes one step and says which, unless the walk has ended, which it then records.
    bool (*step)(Walk *walk, Step *taken);
    // Optional: takes up to `limit` steps, fewer only if the walk ends, and returns how many.
    uint64_t (*advance)(Walk *walk, uint64_t limit);
    void (*read)(const Walk *walk, Word *word);
    void (*free)(Walk *walk);

    // Only where the word alone decides the next step, so that a word met again is a cycle:
    // A new walk of the same kind from another word.
    Walk *(*fork)(const Walk *walk, Span word);
    // Makes `advance` pause, with `at_mark` set, whenever the present word comes back.
    void (*mark)(Walk *walk);

    // Optional, where steps are cheaper in bulk: takes as many as suit it and `limit` allows, in a
    // short time, and returns how many. That may be none.
    uint64_t (*leap)(Walk *walk, uint64_t limit);
} WalkOps;

// The first member of each strategy's own struct.
struct Walk {
    const WalkOps *ops;
    const System *system;
    size_t max_length;        // the walk ends before a step that would pass it
    const Witness *script;    // all its steps, if they were chosen beforehand
    uint64_t letters_written; // so far, by leftmost or rightmost where there is no map
    ClassIdentity identity;   // optional: what is proved of the system, which may allow leaps
    Kernel kernel;            // for leaps; any but KERNEL_BEST is used whether or not it pays
    bool may_wander;          // it can go on for ever without that being seen
    bool ended;
    bool too_long; // it ended for that reason
    bool at_mark;
};

static inline uint64_t walk_advance(Walk *walk, uint64_t limit) {
    walk->at_mark = false;
    if (walk->ops->advance)
        return walk->ops->advance(walk, limit);
    uint64_t steps = 0;
    Step taken;
    while (steps < limit && walk->ops->step(walk, &taken))
        steps++;
    return steps;
}

static inline void walk_free(Walk *walk) {
    if (walk)
        walk->ops->free(walk);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Walk, walk_free)

// Whether `rule` may be applied to a word of `length` letters. If not, ends the walk.
static inline bool walk_allows(Walk *walk, size_t length, RuleId rule) {
    const Rule *sides = &walk->system->rules->items[rule];
    if (sides->right_length > sides->left_length &&
        length + sides->right_length - sides->left_length > walk->max_length)
        walk->ended = walk->too_long = true;
    return !walk->too_long;
}

#endif
