#include "systems/families/family_helpers.h"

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
