// Garside shadows: finite sets of elements of a Coxeter group that hold the generators and are
// closed under join and suffix. Each is a Garside family of the Artin-Tits monoid.
#ifndef QRW_SYSTEMS_COXETER_SHADOW_H
#define QRW_SYSTEMS_COXETER_SHADOW_H

#include "engine/base/budget.h"
#include "systems/coxeter/roots.h"

// Numbered in the shortlex order of their least words, so 0 is the identity.
typedef uint32_t Member;
#define NO_MEMBER UINT32_MAX

enum {
    SHADOW_MOST_LOW_ELEMENTS = 300000
};

// What a generator s does to a member x, from the left.
typedef struct {
    Member head; // the greatest member that left-divides s x in the monoid
    Member rest; // the y with x = s y, or NO_MEMBER if s does not left-divide x
} Move;

typedef struct {
    unsigned rank;
    Member count;
    Move *moves;
} Shadow;

// Messages start with `name`.
MUST_USE Shadow *shadow_smallest(const Roots *roots, const char *name, const Budget *budget,
                                 GError **error);
void shadow_free(Shadow *shadow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shadow, shadow_free)

static inline Move *shadow_moves(const Shadow *shadow, Member x) {
    return shadow->moves + (size_t)x * shadow->rank;
}

// The greatest member that left-divides `word` x, for a word in the generators.
static inline Member shadow_head(const Shadow *shadow, const uint8_t *word, size_t length,
                                 Member x) {
    while (length)
        x = shadow_moves(shadow, x)[word[--length]].head;
    return x;
}

#endif
