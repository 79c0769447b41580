// The monoid <a, b | a b^n = b^(n+1)>, which cancels on the left only, with the greedy
// normalisation of its Garside family 1, a, b, ..., b^(n+1). The letter b^k is stored as k.
#include "engine/base/limits.h"
#include "systems/families/family_helpers.h"

#include <string.h>

static const uint32_t LETTER_A = UINT32_MAX;

typedef struct {
    PairFunction function;
    unsigned n;
} Absorbing;

static unsigned top_power(const PairFunction *function) {
    return ((const Absorbing *)function)->n + 1;
}

// Before b^n, an a acts as a b. Any other pair with an a has no word but itself.
static void apply(const PairFunction *function, void *first, void *second) {
    uint32_t *s = first, *t = second, top = top_power(function);
    if (!*s) {
        *s = *t;
        *t = 0;
    } else if (*t != LETTER_A && (*s != LETTER_A || *t + 1 >= top)) {
        uint32_t sum = (*s == LETTER_A ? 1 : *s) + *t;
        *s = MIN(sum, top);
        *t = sum - *s;
    }
}

static void name(const PairFunction *function, const void *element, GString *out) {
    (void)function;
    uint32_t power = *(const uint32_t *)element;
    if (!power || power == LETTER_A)
        g_string_append_c(out, power ? 'a' : '1');
    else
        family_append_power(out, 'b', power);
}

static bool parse(const PairFunction *function, const char *text, void *element) {
    size_t power = strspn(text, "b");
    *(uint32_t *)element = *text == 'a' ? LETTER_A : (uint32_t)power;
    return power <= top_power(function);
}

static void list(const PairFunction *function, GArray *elements) {
    g_array_append_vals(elements, ((uint32_t[]){0, LETTER_A}), 2);
    for (uint32_t power = 1; power <= top_power(function); power++)
        g_array_append_val(elements, power);
}

static System *build(const FamilyRequest *request, GError **error) {
    static const PairFunctionOps ops = {.apply = apply, .name = name, .parse = parse, .list = list};
    unsigned n = 0;
    if (!family_read_size(request, "b's in a b^n", 1, LIMIT_NAME_BYTES - 1, &n, error))
        return NULL;
    Absorbing *self = pair_function_new(
        sizeof *self, (PairFunction){.ops = &ops,
                                     .element_size = sizeof(uint32_t),
                                     .letter_count = n + 3,
                                     .has_neutral = true,
                                     .known_class = CLASS_4_3,
                                     .is_greedy = true,
                                     .known_from = "the greedy normalisation of a Garside family",
                                     .sample_names = "a, b, bb"});
    self->n = n;
    return family_system(request, self);
}

const Family FAMILY_ABSORBING = {"absorbing", "n", "absorbing:2",
                                 "a b^n = b^(n+1), greedy on a and the powers of b", build};
