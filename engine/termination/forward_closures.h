// A forward closure is a derivation l ->+ r that starts with a rule, and grows by rewriting r,
// where letters may be added at the right of both sides to complete a redex. A system has a loop
// exactly when some forward closure has l as a factor of r (Geser and Zantema).
#ifndef QRW_ENGINE_TERMINATION_FORWARD_CLOSURES_H
#define QRW_ENGINE_TERMINATION_FORWARD_CLOSURES_H

#include "engine/core/witness.h"
#include "engine/termination/closure_store.h"

typedef enum {
    MOVES_ALL,       // every rule at every position
    MOVES_RIGHTMOST, // r is rewritten rightmost, so only added letters make the search branch
    MOVES_LAZY,      // letter rules are put off; a system without them has no such search
} Moves;

// Which closures are made, and in which order.
typedef struct {
    unsigned left_weight, right_weight; // of the sides' lengths, from 1; the lightest goes first
    // With MOVES_ALL, so many of the lightest closures serve as further rules, which doubles
    // lengths at a stroke.
    size_t lemmas;
    Moves moves;
} Tactic;

typedef enum {
    CLOSURES_OPEN,      // there is more to look at
    CLOSURES_LOOP,      // one is a loop
    CLOSURES_EXHAUSTED, // every forward closure was seen, and none is a loop
    CLOSURES_SPENT,     // the tactic makes no more, but has left some out
    CLOSURES_FULL,      // there is no room for more
} ClosuresState;

typedef struct Closures Closures;

// For a listed system of at most MOST_CLOSURE_LETTERS letters.
Closures *closures_new(const System *system, Tactic tactic, size_t memory);
void closures_free(Closures *closures);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Closures, closures_free)

// Goes on for about `work` comparisons of letters, or other work that takes as long.
void closures_search(Closures *closures, uint64_t work);

ClosuresState closures_state(const Closures *closures);
size_t closures_count(const Closures *closures);
uint64_t closures_work(const Closures *closures); // in all searches so far

// The steps of the loop that was found, or NULL.
Witness *closures_loop(const Closures *closures);

#endif
