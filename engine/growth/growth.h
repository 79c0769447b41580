// How the worst case grows with the length p of the start word, from above and from below.
#ifndef QRW_ENGINE_GROWTH_GROWTH_H
#define QRW_ENGINE_GROWTH_GROWTH_H

#include "engine/core/witness.h"
#include "engine/growth/lower.h"
#include "engine/growth/upper.h"

typedef struct {
    Witness *endless;  // a cycle or a loop; then there are no bounds
    UpperBound *upper; // NULL where none was found
    LowerBound *lower;
    Stop stop; // set if the budget, and not the effort, is why the bounds do not meet
} Growth;

// For each attempt.
typedef enum {
    GROWTH_BRIEF,
    GROWTH_MODERATE,
    GROWTH_FULL
} GrowthWork;

// Seeks bounds of rising degree from both sides until they meet, for a listed system that does not
// lengthen words. It starts from the bounds that `growth` has.
void growth_narrow(Growth *growth, const System *system, GrowthWork work, const Budget *budget);

// Seeks a smaller polynomial than the one that `growth` has.
void growth_sharpen(Growth *growth, const System *system, GrowthWork work, const Budget *budget);

// Takes over a bound, which may be NULL, and keeps it if it is the least for long words.
void growth_offer_upper(Growth *growth, UpperBound *bound);

static inline unsigned growth_lower_degree(const Growth *growth) {
    return growth->lower ? growth->lower->degree : 0;
}

// Whether the worst case is Θ(p^d), where d is the degree of both bounds.
static inline bool growth_is_tight(const Growth *growth) {
    return growth->upper && growth->upper->degree == growth_lower_degree(growth);
}

void growth_clear(Growth *growth);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Growth, growth_clear)

#endif
