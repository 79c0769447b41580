// The proof that rules follow from relations. Equations are numbered from 0: the relations, then
// the lemmas. A lemma rewrites one word in two ways by earlier equations, each from left to right,
// and equates the two results.
#ifndef QRW_ENGINE_COMPLETION_DERIVATION_H
#define QRW_ENGINE_COMPLETION_DERIVATION_H

#include "engine/completion/growing_index.h"

typedef struct {
    Span word;
    Span steps[2]; // to its left side and to its right: a position and an equation for each
} Lemma;

typedef struct {
    size_t relation_count;
    Numbers starts;      // of each lemma in `contents`
    Numbers contents;    // three lengths, then the word and the steps
    Numbers conclusions; // equations
} Derivation;

void derivation_free(Derivation *derivation);

static inline size_t derivation_lemma_count(const Derivation *derivation) {
    return derivation->starts.count;
}

// `index` counts the lemmas alone.
Lemma derivation_lemma(const Derivation *derivation, size_t index);

// Sets `equation` to its number. Returns false if memory runs out.
bool derivation_add(Derivation *derivation, Lemma lemma, uint32_t *equation,
                    BoundedAlloc *allocator);

// Drops the lemmas on which the conclusions do not depend, and numbers the rest anew.
void derivation_prune(Derivation *derivation);

#endif
