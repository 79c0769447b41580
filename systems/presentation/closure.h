// A set of elements that is to be a Garside family: closed, as far as a ball can tell, under
// right-divisors and minimal common right-multiples.
#ifndef QRW_SYSTEMS_PRESENTATION_CLOSURE_H
#define QRW_SYSTEMS_PRESENTATION_CLOSURE_H

#include "systems/presentation/ball.h"

enum {
    MOST_MEMBERS = 2048
};

// Sets `members` to the closure of `seeds`, in rising order and with the identity; both are arrays
// of Element. If the seeds are `given` as the whole family, it fails where one would be added.
// Otherwise it fails on two members with common multiples but no lcm.
bool closure_find(const Ball *ball, const GArray *seeds, bool given, GArray *members,
                  GError **error);

#endif
