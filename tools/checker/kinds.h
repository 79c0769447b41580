// The judgement of a witness or a certificate. A claim that must not stand without one has a row of
// SLOTS in claims.c.
#ifndef QRW_TOOLS_CHECKER_KINDS_H
#define QRW_TOOLS_CHECKER_KINDS_H

#include "tools/checker/claims.h"

typedef struct {
    // If it holds. The checker takes over the summary and the object of figures.
    const char *shows;
    char *summary;
    json_t *figures;
    // If it does not, unless a limit has ended the check.
    GError *fault;
    size_t failed_step; // from 1; 0 if no step is at fault
} Verdict;

// Whether the evidence is sound, and shows what the result claims around it.
typedef bool KindCheck(Evidence evidence, Rulebook *book, Allowance *allowance, Verdict *verdict);

KindCheck witness_check;

#endif
