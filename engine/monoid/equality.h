// The word problem: whether the rules, read as relations, make two words equal.
#ifndef QRW_ENGINE_MONOID_EQUALITY_H
#define QRW_ENGINE_MONOID_EQUALITY_H

#include "engine/base/truth.h"
#include "engine/monoid/normal_form.h"

typedef struct {
    Truth equal;
    const char *reason;
    Stop stop;           // why it is unknown
    json_t *certificate; // if completion has decided it; the caller releases it
} Equality;

// Fails only on inverses that the system does not take.
MUST_USE bool equality_decide(const Normaliser *normaliser, const Span words[2], Equality *result,
                              GError **error);

#endif
