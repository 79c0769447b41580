// What `complete` and `equal` say of the monoid that a system presents.
#ifndef QRW_TOOLS_CHECKER_MONOID_CLAIMS_H
#define QRW_TOOLS_CHECKER_MONOID_CLAIMS_H

#include "tools/checker/proved_claims.h"

Follows follows_completion, follows_equality;

#endif
