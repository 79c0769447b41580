// A forward closure is a derivation l ->+ r that starts with a rule, and grows by rewriting r,
// where letters may be added at the right of both sides to complete a redex. A system has a loop
// exactly when some forward closure has l as a factor of r (Geser and Zantema).
#ifndef QRW_ENGINE_TERMINATION_CLOSURES_H
#define QRW_ENGINE_TERMINATION_CLOSURES_H

#include "engine/core/redexes.h"
#include "engine/core/witness.h"

enum {
    MOST_CLOSURE_LETTERS = UINT16_MAX
};

// Which closures are made, and in which order.
typedef struct {
    unsigned left_weight, right_weight; // of the sides' lengths; the lightest closure goes first
    // So many of the lightest closures serve as further rules, which doubles lengths at a stroke.
    size_t lemmas;
    // Or, unless ORDER_ALL: that strategy rewrites r, so only added letters make the search branch.
    Order run;
} Tactic;

typedef struct Closures Closures;

Closures *closures_new(const System *system, Tactic tactic, size_t memory);
void closures_free(Closures *closures);

// Goes on for about `work` comparisons of letters. Returns whether a loop has been found.
bool closures_search(Closures *closures, uint64_t work);

// Whether there is more to look at, and room for it.
bool closures_are_open(const Closures *closures);
size_t closures_count(const Closures *closures);

// The loop that was found, or NULL.
Witness *closures_loop(const Closures *closures);

#endif
