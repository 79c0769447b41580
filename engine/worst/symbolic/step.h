// One rewriting step, forward or backward, taken by every word of a set at once.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_STEP_H
#define QRW_ENGINE_WORST_SYMBOLIC_STEP_H

#include "engine/core/redexes.h"
#include "engine/worst/symbolic/set_operations.h"

typedef struct {
    bool forward;  // the words that the set leads to, rather than those that lead to it
    bool reversed; // automata read words from the right
} Course;

// The rules, as a tree of what the words of the result hold where those of the set hold the other
// side. A strategy needs pairs as left sides, a backward course, and words read from its own end.
typedef struct Stepper Stepper;

Stepper *stepper_new(const System *system, Order order, Course course);
void stepper_free(Stepper *stepper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stepper, stepper_free)

// Replaces `set`, an edge of the node table to the words of `like`, with the set one step from it,
// cut down to `within` if that is given. Since its last load the node table must have seen no other
// stepper.
Stop stepper_apply(const Stepper *stepper, NodeTable *node_table, const Automaton *like,
                   const Automaton *within, Edge *set);

#endif
