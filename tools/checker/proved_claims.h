// Whether what a result calls proved follows from the theorem of the certificate beside it.
#ifndef QRW_TOOLS_CHECKER_PROVED_CLAIMS_H
#define QRW_TOOLS_CHECKER_PROVED_CLAIMS_H

#include "tools/checker/certificates/certificate.h"
#include "tools/checker/places.h"

// Returns what was proved, in a few words to release with g_free; or NULL, as a check fails.
typedef char *Follows(const Place *holder, const Theorem *theorem, const Audit *audit);

Follows follows_normalisation, follows_termination, follows_confluence, follows_cancellation,
    follows_class_bound, follows_upper_bound, follows_lower_bound;

#endif
