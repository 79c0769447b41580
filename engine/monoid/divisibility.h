// Quotients, greatest common divisors and least common multiples. docs/reference/methods.md has the
// arguments.
#ifndef QRW_ENGINE_MONOID_DIVISIBILITY_H
#define QRW_ENGINE_MONOID_DIVISIBILITY_H

#include "engine/monoid/normal_form.h"

typedef enum {
    OPERATION_DIVIDE, // the w with u w = v
    OPERATION_GCD,
    OPERATION_LCM
} Operation;

typedef struct {
    Operation operation;
    bool on_right; // for right-divisibility, where the quotient has w u = v
    Span u, v;     // in the given system; they may have inverses if there is a Delta
} DivisibilityProblem;

typedef struct {
    Truth exists;
    Factored form; // in the system of the normaliser's results
    Stop stop;     // why it is unknown
} DivisibilityResult;

// The facts, which are the normaliser's, must satisfy NEED_GARSIDE_FAMILY. Fails, with the reason,
// if the problem needs more than that and the monoid lacks it.
MUST_USE bool divisibility_solve(Facts *facts, const Normaliser *normaliser,
                                 DivisibilityProblem problem, DivisibilityResult *result,
                                 GError **error);

void divisibility_result_clear(DivisibilityResult *result);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DivisibilityResult, divisibility_result_clear)

#endif
