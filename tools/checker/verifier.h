// Judges the witnesses of one result, one at a time.
#ifndef QRW_TOOLS_CHECKER_VERIFIER_H
#define QRW_TOOLS_CHECKER_VERIFIER_H

#include "tools/checker/claim.h"

typedef struct {
    const Budget *budget;
    Rulebook *given; // of the system on the command line
    // The system that the last witness brought along, if any did.
    const Place *bearer;
    Rulebook *embedded;
} Verifier;

typedef struct {
    Claim claim;
    Replay replay;
    GError *fault; // NULL if the witness holds, or if `replay.stop` is set
} Audit;

// Whether the witnesses need the list of the system's rules, which a pair function does not give.
bool verifier_needs_list(const Places *places);

void verifier_clear(Verifier *verifier);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Verifier, verifier_clear)

Audit verifier_judge(Verifier *verifier, const Place *witness);

void audit_clear(Audit *audit);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Audit, audit_clear)

#endif
