// Normal forms and overlaps for rules in which no left side contains another, by an automaton whose
// states are the prefixes of the left sides.
#ifndef QRW_TOOLS_CHECKER_CERTIFICATES_REWRITER_H
#define QRW_TOOLS_CHECKER_CERTIFICATES_REWRITER_H

#include "tools/checker/certificates/plain.h"

typedef struct Rewriter Rewriter;

// The rules must terminate, have no empty left side, and outlive it. NULL if one left side contains
// another, or the allowance has halted.
Rewriter *rewriter_new(const PlainRule *rules, size_t rule_count, size_t letter_count,
                       Allowance *allowance, GError **fault);
void rewriter_free(Rewriter *rewriter);

// Sets `normal` to a normal form of `start` followed by `end`, neither of which may lie in it.
// Fails only if the allowance halts.
bool rewriter_normalise(Rewriter *rewriter, Text start, Text end, GArray *normal);

// Whether the two results of every overlap have one normal form.
bool rewriter_is_confluent(Rewriter *rewriter, GError **fault);

// The number of normal words in digits, or "infinite". Release it with g_free.
char *rewriter_count_normal_words(const Rewriter *rewriter);

#endif
