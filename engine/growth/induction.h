// Leftmost rewriting of words with variable exponents. A power is crossed in one move, by a lemma
// u^i S(0) v^i ->* S(i) that is proved on the way, from u S(i) v ->+ S(i + 1). The degree of a
// lemma is one more than the greatest among those that its proof uses.
#ifndef QRW_ENGINE_GROWTH_INDUCTION_H
#define QRW_ENGINE_GROWTH_INDUCTION_H

#include "engine/core/system.h"
#include "engine/growth/power_word.h"

#include <jansson.h>

typedef enum {
    INDUCTION_FOUND,  // a lemma has the wanted degree
    INDUCTION_NORMAL, // the word became normal without one
    INDUCTION_STUCK
} InductionOutcome;

typedef struct {
    const System *system;
    unsigned wanted;
    // Bit 0 says that the start word is given backwards, so that rewriting is rightmost. Bit d says
    // that the proofs of lemmas d deep rewrite from the other end than their users do.
    uint64_t turns;
    unsigned deepest;     // raised to the depth that a run reaches
    bool mirrored;        // whether the word now being rewritten is held backwards
    uint64_t work, limit; // it is stuck once `work` has passed `limit`
    json_t *lemmas;       // optional: lemmas are appended as in a certificate, the right way round
    PowerWord family;     // the left side of the lemma that was found, the right way round
    RuleId *matches;
    struct Derivation *stack;
} Induction;

Induction *induction_new(const System *system, unsigned wanted);
void induction_free(Induction *induction);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Induction, induction_free)

// The only variable of `start` is 1. Lemmas must apply at once, so each power needs some copies of
// its root beside it, on which rewriting can settle into its pattern.
InductionOutcome induction_normalise(Induction *induction, const PowerWord *start);

// Whether `word` is some u v that rewrites to v u, which gives u^k v^k degree 2.
bool induction_commute(Induction *induction, Span word);

#endif
