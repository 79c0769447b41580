// A well-founded order on words, kept by every context, that every rule decreases.
#ifndef QRW_ENGINE_TERMINATION_ORDERING_H
#define QRW_ENGINE_TERMINATION_ORDERING_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

// Words are compared by each weighting in turn, then by length, then letter by letter.
typedef struct {
    GPtrArray *weightings; // each an array of one uint32_t for every letter
    uint32_t *precedence;  // a rank for every letter; NULL if the weightings settle every rule
    bool from_right;       // the end from which letters are compared
} Ordering;

// NULL if none was found. What it returns has passed ordering_decreases on every rule.
Ordering *ordering_find(const System *system, const Budget *budget);
void ordering_free(Ordering *ordering);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ordering, ordering_free)

// The check, in exact integers: which comparison makes `left` greater than `right`, counting the
// weightings from 0 and the lengths and letters as one more. -1 if it is not greater.
int ordering_decreases(const Ordering *ordering, Span left, Span right);

#endif
