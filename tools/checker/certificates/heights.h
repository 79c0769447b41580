// The automaton of a match bound, whose letters have heights.
#ifndef QRW_TOOLS_CHECKER_CERTIFICATES_HEIGHTS_H
#define QRW_TOOLS_CHECKER_CERTIFICATES_HEIGHTS_H

#include "tools/checker/certificates/certificate.h"

typedef struct {
    const PlainRule *rules;
    size_t rule_count, letter_count;
    bool of_all_words; // or else of the right sides of forward closures
} HeightClaim;

// Checks that the automaton in "bound", "chains" and "links" accepts those words, and that every
// step on them can raise heights or stay at the bound. Flags the rules that may stay at it.
bool heights_check(const Audit *audit, const HeightClaim *claim, const json_t *evidence,
                   bool *unbounded);

#endif
