// Techniques of termination on their own, without the scheduler.
#ifndef QRW_TESTS_SUPPORT_PROOFS_H
#define QRW_TESTS_SUPPORT_PROOFS_H

#include "engine/termination/technique.h"

typedef struct {
    const Technique *technique; // NULL ends a list
    unsigned size;
    bool is_once; // it always applies, so it is tried on the first steps only, in the list's order
} ProofMove;

// Applies the first move that works, each with that much work, until nothing is open; or NULL.
Proof *proof_by(const System *system, const ProofMove *moves, int64_t work);

// A result of `termination` that says YES with that certificate, for certified.h.
json_t *proof_result(json_t *certificate);

// Whether proof_by finds one, which the checker must then accept.
bool proof_is_found(const System *system, const ProofMove *moves, int64_t work);

// On seeded random systems: the checker accepts each proof that the moves find, the search for
// loops finds none there, and neither the proof nor a damaged copy is accepted for a system that
// has a loop. Returns how many were proved.
unsigned proofs_check_random(const ProofMove *moves, int64_t work, unsigned rounds);

#endif
