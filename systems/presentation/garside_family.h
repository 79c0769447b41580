// A set of elements that is to be a Garside family: closed, as far as a ball can tell, under
// right-divisors and minimal common right-multiples.
#ifndef QRW_SYSTEMS_PRESENTATION_GARSIDE_FAMILY_H
#define QRW_SYSTEMS_PRESENTATION_GARSIDE_FAMILY_H

#include "engine/base/truth.h"
#include "engine/core/system.h"
#include "systems/presentation/cayley_ball.h"

enum {
    MOST_MEMBERS = 2048
};

typedef enum {
    CLOSING_NONE,   // the seeds are the whole family: it fails where one would be added
    CLOSING_LCM,    // it fails on two members with common multiples but no lcm
    CLOSING_MINIMAL // it takes in every minimal common multiple
} Closing;

// Sets `members` to the closure of `seeds`, in rising order and with the identity; both are arrays
// of Element.
MUST_USE bool closure_find(const CayleyBall *ball, const GArray *seeds, Closing closing,
                           GArray *members, GError **error);

// The greedy table of a set of elements, and the proof that it normalises the monoid.

// The system in which F(s t) moves to s the heaviest left-divisor of t that leaves it a member.
// `members` is an array of Element that holds the identity and the atoms, and is closed under
// right-divisors. It is sorted here by shortlex-least words, and is then indexed by letter.
MUST_USE System *normalisation_build(const CayleyBall *ball, GArray *members, GError **error);

// Whether that system is the normalisation of a Garside family; unknown if the budget ran out.
Truth normalisation_validate(const CayleyBall *ball, const GArray *members, const System *system);

#endif
