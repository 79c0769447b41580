#include "systems/families/subsets.h"

#include <math.h>

enum {
    MOST_MEMBERS = 1000
};

// Few enough subsets to list means that one block holds each.
void subsets_list(const PairFunction *function, GArray *elements) {
    const uint64_t empty = 0;
    g_array_append_val(elements, empty);
    for (unsigned done = 0; done < elements->len; done++) {
        uint64_t set = g_array_index(elements, uint64_t, done);
        for (unsigned bit = 0; bit < subsets_n(function); bit++) {
            uint64_t larger = set | UINT64_C(1) << bit;
            if (!(set >> bit))
                g_array_append_val(elements, larger);
        }
    }
}

Subsets *subsets_new(const FamilyRequest *request, PairFunction header, GError **error) {
    unsigned n = 0;
    if (!family_read_size(request, "generators", 1, MOST_MEMBERS, &n, error))
        return NULL;
    header.element_size = (n + 63) / 64 * sizeof(uint64_t);
    header.letter_count = ldexp(1, (int)n);
    header.has_neutral = true;
    Subsets *self = pair_function_new(sizeof *self, header);
    self->n = n;
    return self;
}
