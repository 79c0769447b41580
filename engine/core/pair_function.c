#include "engine/core/pair_function.h"

#include <string.h>

void *pair_function_new(size_t size, PairFunction header) {
    PairFunction *function = g_atomic_rc_box_alloc0(size);
    *function = header;
    return function;
}

PairFunction *pair_function_ref(PairFunction *function) {
    return g_atomic_rc_box_acquire(function);
}

static void clear(void *block) {
    PairFunction *function = block;
    if (function->ops->clear)
        function->ops->clear(function);
}

void pair_function_unref(PairFunction *function) {
    if (function)
        g_atomic_rc_box_release_full(function, clear);
}

bool pair_function_find(const PairFunction *function, const char *name, void *element) {
    memset(element, 0, function->element_size);
    if (!function->ops->parse(function, name, element))
        return false;
    g_autoptr(GString) canonical = g_string_new(NULL);
    function->ops->name(function, element, canonical);
    return !strcmp(canonical->str, name);
}
