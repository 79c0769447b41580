// A set of elements that is to be a Garside family: closed, as far as a ball can tell, under
// right-divisors and minimal common right-multiples.
#ifndef QRW_SYSTEMS_PRESENTATION_CLOSURE_H
#define QRW_SYSTEMS_PRESENTATION_CLOSURE_H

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

#endif
