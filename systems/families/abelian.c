// The free abelian monoid on n generators with its greedy normalisation. A letter is a product of
// distinct generators, and Delta is the product of them all.
#include "systems/families/family_helpers.h"

static void apply(const PairFunction *function, void *first, void *second) {
    uint64_t *s = first, *t = second;
    for (size_t block = 0; block < subsets_blocks(function); block++) {
        uint64_t both = s[block] & t[block];
        s[block] |= t[block];
        t[block] = both;
    }
}

static void name(const PairFunction *function, const void *element, GString *out) {
    size_t before = out->len;
    for (unsigned i = 1; i <= subsets_n(function); i++)
        if (subset_has(element, i))
            g_string_append_printf(out, "a%u", i);
    if (out->len == before)
        g_string_append_c(out, '1');
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    for (unsigned i = 0; numeral_scan(&text, "a", i + 1, subsets_n(function), &i);)
        subset_add(element, i);
    return true;
}

static void complement(const PairFunction *function, const void *first, void *second) {
    const uint64_t *s = first;
    uint64_t *t = second;
    size_t blocks = subsets_blocks(function);
    for (size_t block = 0; block < blocks; block++)
        t[block] = ~s[block];
    t[blocks - 1] &= UINT64_MAX >> (64 * blocks - subsets_n(function));
}

static System *build(const FamilyRequest *request, GError **error) {
    static const PairFunctionOps ops = {.apply = apply,
                                        .name = name,
                                        .parse = parse,
                                        .list = subsets_list,
                                        .complement = complement,
                                        .reverse = family_reverse_palindrome};
    Subsets *self = subsets_new(request,
                                (PairFunction){.ops = &ops,
                                               .twist_order = 1,
                                               .known_class = CLASS_3_3,
                                               .known_from = KNOWN_AS_GARSIDE,
                                               .sample_names = "a1, a2, a1a2"},
                                error);
    return self ? family_system(request, self) : NULL;
}

const Family FAMILY_ABELIAN = {"abelian", "n", "abelian:3",
                               "the free abelian monoid, greedy on the 2^n subsets", build};
