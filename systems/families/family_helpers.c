#include "systems/families/family_helpers.h"

#include <math.h>
#include <string.h>

bool family_read_size(const FamilyRequest *request, const char *meaning, unsigned least,
                      unsigned most, unsigned *size, GError **error) {
    const char *rest = request->argument;
    if (numeral_scan(&rest, "", least, most, size) && !*rest)
        return true;
    return fail(error, ERROR_INPUT,
                "%s: the number of %s must be a whole number from %u to %u, not '%s'",
                request->name, meaning, least, most, request->argument);
}

System *family_system(const FamilyRequest *request, void *function) {
    System *system = system_of_function(request->name, function, false);
    pair_function_unref(function);
    return system;
}

void family_append_power(GString *name, char generator, size_t exponent) {
    g_string_set_size(name, name->len + exponent);
    memset(name->str + name->len - exponent, generator, exponent);
}

void family_reverse_palindrome(const PairFunction *function, const void *s, GArray *elements) {
    (void)function;
    g_array_append_vals(elements, s, 1);
}

// Every prefix of a shortlex-least word is one too.
void family_list_products(const PairFunction *function, const GPtrArray *atoms, GArray *elements) {
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    g_autofree void *element = g_malloc(function->element_size);
    pair_function_find(function, "1", element);
    g_array_append_vals(elements, element, 1);
    g_ptr_array_add(words, g_strdup(""));
    for (unsigned done = 0; done < words->len; done++) {
        for (unsigned i = 0; i < atoms->len; i++) {
            g_autofree char *word = g_strconcat(words->pdata[done], atoms->pdata[i], NULL);
            if (!pair_function_find(function, word, element))
                continue;
            g_array_append_vals(elements, element, 1);
            g_ptr_array_add(words, g_steal_pointer(&word));
        }
    }
}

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
