// What the families are built with.
#ifndef QRW_SYSTEMS_FAMILIES_FAMILY_HELPERS_H
#define QRW_SYSTEMS_FAMILIES_FAMILY_HELPERS_H

#include "systems/families/family.h"
#include "systems/text/range.h"

// Reads the whole argument as a number from `least` to `most`; `meaning` is for the message.
MUST_USE bool family_read_size(const FamilyRequest *request, const char *meaning, unsigned least,
                               unsigned most, unsigned *size, GError **error);

// The system of a new pair function, whose reference it takes over.
System *family_system(const FamilyRequest *request, void *function);

// Appends `generator` so many times to a letter's name.
void family_append_power(GString *name, char generator, size_t exponent);

// The `reverse` of a family in which each letter, read backwards, is itself.
void family_reverse_palindrome(const PairFunction *function, const void *s, GArray *elements);

// Lists 1 and then, in shortlex order, the letters that are named by their shortlex-least words
// over `atoms`, an array of names.
void family_list_products(const PairFunction *function, const GPtrArray *atoms, GArray *elements);

// What abelian and plactic share: a letter is a subset of 1 ... n, one bit a member, in as many
// 64-bit blocks as n needs. The empty set is the neutral letter.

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
MUST_USE Subsets *subsets_new(const FamilyRequest *request, PairFunction header, GError **error);

#endif
