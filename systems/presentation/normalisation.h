// The greedy table of a set of elements, and the proof that it normalises the monoid.
#ifndef QRW_SYSTEMS_PRESENTATION_NORMALISATION_H
#define QRW_SYSTEMS_PRESENTATION_NORMALISATION_H

#include "engine/base/truth.h"
#include "engine/core/system.h"
#include "systems/presentation/cayley_ball.h"

// The system in which F(s t) moves to s the heaviest left-divisor of t that leaves it a member.
// `members` is an array of Element that holds the identity and the atoms, and is closed under
// right-divisors. It is sorted here by shortlex-least words, and is then indexed by letter.
MUST_USE System *normalisation_build(const CayleyBall *ball, GArray *members, GError **error);

// Whether that system is the normalisation of a Garside family; unknown if the budget ran out.
Truth normalisation_validate(const CayleyBall *ball, const GArray *members, const System *system);

#endif
