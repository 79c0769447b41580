// What abelian and plactic share: a letter is a subset of 1 ... n, one bit a member, in as many
// 64-bit blocks as n needs. The empty set is the neutral letter.
#ifndef QRW_SYSTEMS_FAMILIES_SUBSETS_H
#define QRW_SYSTEMS_FAMILIES_SUBSETS_H

#include "systems/families/family_helpers.h"

typedef struct {
    PairFunction function;
    unsigned n;
} Subsets;

static inline unsigned subsets_n(const PairFunction *function) {
    return ((const Subsets *)function)->n;
}

static inline size_t subsets_blocks(const PairFunction *function) {
    return function->element_size / sizeof(uint64_t);
}

static inline bool subset_has(const uint64_t *set, unsigned member) {
    return set[(member - 1) / 64] >> (member - 1) % 64 & 1;
}

static inline void subset_add(uint64_t *set, unsigned member) {
    set[(member - 1) / 64] |= UINT64_C(1) << (member - 1) % 64;
}

// By size, and then lexicographically.
void subsets_list(const PairFunction *function, GArray *elements);

// Reads n, and fills in the parts of `header` that depend on it. Returns NULL if n is bad.
Subsets *subsets_new(const FamilyRequest *request, PairFunction header, GError **error);

#endif
