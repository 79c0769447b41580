// The positive braid monoid on n strands with its greedy normalisation. A letter is a simple
// braid, stored as its permutation: byte k is where the strand that starts at k ends.
#include "systems/families/family_helpers.h"

#include <math.h>
#include <string.h>

enum {
    MOST_STRANDS = 255
};

static void swap_neighbours(uint8_t *permutation, size_t i) {
    uint8_t held = permutation[i];
    permutation[i] = permutation[i + 1];
    permutation[i + 1] = held;
}

// Moves to the end of s each first crossing of t whose strands have not crossed in s. That is an
// insertion sort of t in which a strand also stops at one that it has met.
static void apply(const PairFunction *function, void *first, void *second) {
    uint8_t *s = first, *t = second, origin[MOST_STRANDS];
    size_t n = function->element_size;
    for (size_t k = 0; k < n; k++)
        origin[s[k]] = (uint8_t)k;
    for (size_t next = 1; next < n; next++) {
        uint8_t end = t[next], start = origin[next];
        size_t at = next;
        for (; at && t[at - 1] > end && origin[at - 1] < start; at--) {
            t[at] = t[at - 1];
            origin[at] = origin[at - 1];
        }
        t[at] = end;
        origin[at] = start;
    }
    for (size_t k = 0; k < n; k++)
        s[origin[k]] = (uint8_t)k;
}

// The least word takes the least crossing that can come first, again and again.
static void name(const PairFunction *function, const void *element, GString *out) {
    uint8_t rest[MOST_STRANDS];
    size_t n = function->element_size, before = out->len;
    memcpy(rest, element, n);
    for (size_t next = 1; next < n; next++) {
        for (size_t at = next; at && rest[at - 1] > rest[at]; at--) {
            swap_neighbours(rest, at - 1);
            g_string_append_printf(out, "s%zu", at);
        }
    }
    if (out->len == before)
        g_string_append_c(out, '1');
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    uint8_t origin[MOST_STRANDS], *permutation = element;
    size_t n = function->element_size;
    for (size_t k = 0; k < n; k++)
        origin[k] = (uint8_t)k;
    for (unsigned i = 0; numeral_scan(&text, "s", 1, (unsigned)n - 1, &i);)
        swap_neighbours(origin, i - 1);
    for (size_t k = 0; k < n; k++)
        permutation[origin[k]] = (uint8_t)k;
    return true;
}

static void list(const PairFunction *function, GArray *elements) {
    g_autoptr(GPtrArray) atoms = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 1; i < function->element_size; i++)
        g_ptr_array_add(atoms, g_strdup_printf("s%zu", i));
    family_list_products(function, atoms, elements);
}

// Delta takes each strand k to n - 1 - k.
static void complement(const PairFunction *function, const void *first, void *second) {
    const uint8_t *s = first;
    uint8_t *t = second;
    for (size_t k = 0; k < function->element_size; k++)
        t[s[k]] = (uint8_t)(function->element_size - 1 - k);
}

// Read backwards, a braid has the inverse permutation.
static void reverse(const PairFunction *function, const void *element, GArray *elements) {
    const uint8_t *s = element;
    uint8_t inverse[MOST_STRANDS];
    for (size_t k = 0; k < function->element_size; k++)
        inverse[s[k]] = (uint8_t)k;
    g_array_append_vals(elements, inverse, 1);
}

static System *build(const FamilyRequest *request, GError **error) {
    static const PairFunctionOps ops = {.apply = apply,
                                        .name = name,
                                        .parse = parse,
                                        .list = list,
                                        .complement = complement,
                                        .reverse = reverse};
    unsigned n = 0;
    if (!family_read_size(request, "strands", 1, MOST_STRANDS, &n, error))
        return NULL;
    return family_system(
        request,
        pair_function_new(sizeof(PairFunction), (PairFunction){.ops = &ops,
                                                               .element_size = n,
                                                               .letter_count = round(tgamma(n + 1)),
                                                               .has_neutral = true,
                                                               .twist_order = 2,
                                                               .known_class = CLASS_3_3,
                                                               .known_from = KNOWN_AS_GARSIDE,
                                                               .sample_names = "s1, s2, s1s2"}));
}

const Family FAMILY_BRAID = {"braid", "n", "braid:4",
                             "positive braids on n strands, greedy on the n! simple braids", build};
