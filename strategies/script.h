// Sequences that are chosen before they are run: by the user, or by the adversary.
#ifndef QRW_STRATEGIES_SCRIPT_H
#define QRW_STRATEGIES_SCRIPT_H

#include "strategies/strategy.h"

// Takes over `witness`.
Walk *script_walk_new(const RunRequest *request, Witness *witness);

// The steps that `wishes` make from `word`. A wish with NO_RULE takes the first rule that
// applies, and is passed over if none does, as F_i is on a normal pair.
MUST_USE Witness *script_resolve(const System *system, Span word, const Step *wishes, size_t count,
                                 GError **error);

// The last time before the end at which a witness was at its last word, or SIZE_MAX.
size_t script_last_return(const System *system, const Witness *witness);

#endif
