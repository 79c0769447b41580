// The nearest known name to a mistyped one.
#ifndef QRW_ENGINE_BASE_SUGGEST_H
#define QRW_ENGINE_BASE_SUGGEST_H

#include "engine/base/error.h"

typedef struct {
    const char *typed;
    const char *nearest; // NULL until a candidate is offered
    size_t distance;
} Suggestion;

// Keeps `candidate`, which must outlive the suggestion, if it is the nearest so far.
void suggestion_offer(Suggestion *suggestion, const char *candidate);

// "; did you mean 'x'?", or an empty string if nothing came close. Free it with g_free.
char *suggestion_hint(const Suggestion *suggestion);

// Fails with "unknown KIND 'typed'", the `names`, which end with NULL, and the nearest of them.
bool fail_unknown_name(GError **error, const char *kind, const char *typed,
                       const char *const *names);

#endif
