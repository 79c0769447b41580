// The dual braid monoid on n strands with its greedy normalisation. Its atoms satisfy
// a_ij a_jk = a_jk a_ik = a_ik a_ij for i < j < k, and Delta is a_12 a_23 ... A letter is a
// noncrossing partition, stored as its permutation: byte k is the next smaller member of the block
// of k, or the greatest member if k is the least.
#include "systems/families/family_helpers.h"

#include <string.h>

enum {
    MOST_STRANDS = 255,
    NO_STRAND = MOST_STRANDS
};

// Delta takes each strand k to k - 1, and the first to the last.
static void complement(const PairFunction *function, const void *first, void *second) {
    const uint8_t *s = first;
    uint8_t *t = second;
    size_t n = function->element_size;
    for (size_t k = 0; k < n; k++)
        t[s[k]] = (uint8_t)((k ? k : n) - 1);
}

// The greatest common divisor: goes down each block of u, and splits it by the blocks of v.
static void find_meet(size_t n, const uint8_t *u, const uint8_t *v, uint8_t *meet) {
    uint8_t block_in_v[MOST_STRANDS], met_in[MOST_STRANDS], latest[MOST_STRANDS];
    memset(met_in, NO_STRAND, n);
    for (size_t k = 0; k < n; k++) {
        block_in_v[k] = v[k] < k ? block_in_v[v[k]] : (uint8_t)k;
        meet[k] = (uint8_t)k;
    }
    for (size_t least = 0; least < n; least++) {
        if (u[least] <= least)
            continue;
        uint8_t k = (uint8_t)least;
        do {
            k = u[k];
            uint8_t block = block_in_v[k];
            if (met_in[block] == least) {
                meet[k] = meet[latest[block]];
                meet[latest[block]] = k;
            }
            met_in[block] = (uint8_t)least;
            latest[block] = k;
        } while (k != least);
    }
}

// Moves to the end of s the greatest divisor of t that s has room for.
static void apply(const PairFunction *function, void *first, void *second) {
    uint8_t *s = first, *t = second, room[MOST_STRANDS], moved[MOST_STRANDS], whole[MOST_STRANDS];
    size_t n = function->element_size;
    complement(function, s, room);
    find_meet(n, room, t, moved);
    memcpy(whole, t, n);
    for (size_t k = 0; k < n; k++) {
        s[k] = moved[s[k]];
        t[moved[k]] = whole[k];
    }
}

// The least word joins each strand in turn to the next greater member of its block.
static void name(const PairFunction *function, const void *element, GString *out) {
    const uint8_t *partition = element;
    uint8_t next[MOST_STRANDS] = {0};
    size_t n = function->element_size, before = out->len;
    for (size_t k = 0; k < n; k++)
        next[partition[k]] = (uint8_t)k;
    for (size_t k = 0; k < n; k++)
        if (next[k] > k)
            g_string_append_printf(out, "a%zu_%d", k + 1, next[k] + 1);
    if (out->len == before)
        g_string_append_c(out, '1');
}

// Reads arcs i_j by rising i. Each must end before the arcs that pass over i do.
static bool parse(const PairFunction *function, const char *text, void *element) {
    uint8_t *partition = element, least[MOST_STRANDS];
    unsigned n = (unsigned)function->element_size, ends[MOST_STRANDS + 1] = {n + 1}, depth = 0;
    for (unsigned k = 0; k < n; k++)
        partition[k] = least[k] = (uint8_t)k;
    for (unsigned i = 0, j = 0; numeral_scan(&text, "a", i + 1, n, &i);) {
        while (depth && ends[depth] <= i)
            depth--;
        if (!numeral_scan(&text, "_", i + 1, ends[depth] - 1, &j))
            return false;
        ends[++depth] = j;
        least[j - 1] = least[i - 1];
        partition[j - 1] = (uint8_t)(i - 1);
        partition[least[j - 1]] = (uint8_t)(j - 1);
    }
    return true;
}

static void list(const PairFunction *function, GArray *elements) {
    g_autoptr(GPtrArray) atoms = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 1; i < function->element_size; i++)
        for (size_t j = i + 1; j <= function->element_size; j++)
            g_ptr_array_add(atoms, g_strdup_printf("a%zu_%zu", i, j));
    family_list_products(function, atoms, elements);
}

static double catalan_number(unsigned n) {
    double count = 1;
    for (unsigned k = 0; k < n; k++)
        count = count * (4 * k + 2) / (k + 2);
    return count;
}

// The relations hold backwards once the strands are numbered from the other end.
static void reverse(const PairFunction *function, const void *element, GArray *elements) {
    const uint8_t *s = element;
    uint8_t image[MOST_STRANDS];
    size_t last = function->element_size - 1;
    for (size_t k = 0; k <= last; k++)
        image[last - s[k]] = (uint8_t)(last - k);
    g_array_append_vals(elements, image, 1);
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
    PairFunction header = {.ops = &ops,
                           .element_size = n,
                           .letter_count = catalan_number(n),
                           .has_neutral = true,
                           .twist_order = n,
                           .known_class = CLASS_3_3,
                           .known_from = KNOWN_AS_GARSIDE,
                           .sample_names = "a1_2, a1_3, a1_2a2_3"};
    return family_system(request, pair_function_new(sizeof header, header));
}

const Family FAMILY_DUAL_BRAID = {"dual-braid", "n", "dual-braid:4",
                                  "dual braids on n strands, greedy on noncrossing partitions",
                                  build};
