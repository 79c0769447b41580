// What `check` says of a normalisation beside its class. The table shows these without a search.
#ifndef QRW_TOOLS_CHECKER_STRUCTURE_CLAIMS_H
#define QRW_TOOLS_CHECKER_STRUCTURE_CLAIMS_H

#include "tools/checker/certificates/certificate.h"
#include "tools/checker/places.h"

// The keys "left_domino", "right_domino" and "fellow_traveller". `is_exact` says that the system
// obeys no identities but these.
bool check_identity_claims(const Place *holder, unsigned identities, bool is_exact, GError **fault);

// The keys "left_weighted", "garside" and "delta", for a listed normalisation that obeys exactly
// these identities. They may rest on "left_cancellative", which has a certificate of its own.
bool check_garside_claims(const Place *holder, unsigned identities, const Audit *audit);

#endif
