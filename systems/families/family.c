#include "systems/families/family.h"

#include "engine/base/suggest.h"

#include <string.h>

extern const Family FAMILY_CYCLE44, FAMILY_LEX, FAMILY_LADDER, FAMILY_AVERAGE, FAMILY_ABELIAN,
    FAMILY_BRAID, FAMILY_ARTIN, FAMILY_DUAL_BRAID, FAMILY_TORUS, FAMILY_ABSORBING, FAMILY_KLEIN,
    FAMILY_PLACTIC, FAMILY_CHINESE;

const Family *const FAMILIES[] = {&FAMILY_CYCLE44, &FAMILY_LEX,
                                  &FAMILY_LADDER,  &FAMILY_AVERAGE,
                                  &FAMILY_ABELIAN, &FAMILY_BRAID,
                                  &FAMILY_ARTIN,   &FAMILY_DUAL_BRAID,
                                  &FAMILY_TORUS,   &FAMILY_ABSORBING,
                                  &FAMILY_KLEIN,   &FAMILY_PLACTIC,
                                  &FAMILY_CHINESE, NULL};

const Family *family_find(const char *name) {
    size_t length = strcspn(name, ":");
    for (const Family *const *family = FAMILIES; *family; family++)
        if (strlen((*family)->name) == length && !strncmp((*family)->name, name, length))
            return *family;
    return NULL;
}

static void fail_unknown(const char *name, GError **error) {
    g_autofree char *typed = g_strndup(name, strcspn(name, ":"));
    Suggestion suggestion = {.typed = typed};
    for (const Family *const *family = FAMILIES; *family; family++)
        suggestion_offer(&suggestion, (*family)->name);
    g_autofree char *hint = suggestion_hint(&suggestion);
    fail(error, ERROR_INPUT, "%s: no such file or built-in system ('qrw systems' lists those)%s",
         name, hint);
}

System *family_build(const char *name, const Budget *budget, GError **error) {
    const Family *family = family_find(name);
    const char *colon = strchr(name, ':');
    if (!family)
        fail_unknown(name, error);
    else if (family->parameter && (!colon || !colon[1]))
        fail(error, ERROR_INPUT, "%s: %s:%s needs its parameter, as in %s", name, family->name,
             family->parameter, family->example);
    else if (!family->parameter && colon)
        fail(error, ERROR_INPUT, "%s: %s takes no parameter", name, family->name);
    else
        return family->build(&(FamilyRequest){name, colon ? colon + 1 : NULL, budget}, error);
    return NULL;
}

bool family_read_size(const FamilyRequest *request, const char *meaning, unsigned least,
                      unsigned most, unsigned *size, GError **error) {
    const char *rest = request->argument;
    if (family_scan_number(&rest, "", least, most, size) && !*rest)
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

bool family_scan_number(const char **name, const char *prefix, unsigned least, unsigned most,
                        unsigned *number) {
    const char *at = *name;
    for (; *prefix; prefix++, at++)
        if (*at != *prefix)
            return false;
    if (!g_ascii_isdigit(*at))
        return false;
    uint64_t value = 0;
    for (; g_ascii_isdigit(*at) && value <= most; at++)
        value = 10 * value + (uint64_t)(*at - '0');
    if (value < least || value > most)
        return false;
    *number = (unsigned)value;
    *name = at;
    return true;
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
