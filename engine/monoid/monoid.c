#include "engine/monoid/monoid.h"

#include "engine/class/garside.h"

#include <string.h>

typedef struct {
    PairFunction function;
    const PairTable *table;
    Letter *complements;
} TableFunction;

static void apply_table(const PairFunction *function, void *first, void *second) {
    Letter *s = first, *t = second;
    Pair image = pair_image(((const TableFunction *)function)->table, *s, *t);
    *s = image.first;
    *t = image.second;
}

static void complement_in_table(const PairFunction *function, const void *s, void *t) {
    *(Letter *)t = ((const TableFunction *)function)->complements[*(const Letter *)s];
}

static void clear_table(PairFunction *function) {
    g_free(((TableFunction *)function)->complements);
}

// 0 if it passes the number of letters, where twisting by repetition would be too slow.
static unsigned find_twist_order(const Letter *complements, size_t letter_count) {
    unsigned order = 1;
    for (Letter s = 0; s < letter_count && order <= letter_count; s++) {
        unsigned period = 1, before = order;
        for (Letter t = complements[complements[s]]; t != s; t = complements[complements[t]])
            period++;
        while (order % period)
            order += before;
    }
    return order <= letter_count ? order : 0;
}

static PairFunction *function_of_table(const PairTable *table, ClassIdentity identity, Letter one) {
    static const PairFunctionOps ops = {
        .apply = apply_table, .complement = complement_in_table, .clear = clear_table};
    TableFunction *self = pair_function_new(
        sizeof *self, (PairFunction){.ops = &ops, .element_size = sizeof(Letter)});
    self->table = table;
    self->complements = identity == CLASS_3_3 ? garside_complements(table, one) : NULL;
    if (self->complements)
        self->function.twist_order = find_twist_order(self->complements, table->letter_count);
    return &self->function;
}

Monoid monoid_of_system(const System *system, ClassIdentity identity, Letter one) {
    Monoid monoid = {.alphabet = system->table ? NULL : system->alphabet};
    monoid.function = system->table ? function_of_table(system->table, identity, one)
                                    : pair_function_ref(alphabet_function(system->alphabet));
    size_t size = monoid.function->element_size;
    monoid.scratch = g_malloc(size);
    if (one == NO_LETTER)
        return monoid;
    monoid.one = g_malloc(size);
    monoid_element(&monoid, one, monoid.one);
    if (monoid.function->ops->complement && monoid.function->twist_order) {
        monoid.delta = g_memdup2(monoid.one, size);
        monoid_complement(&monoid, monoid.delta);
    }
    return monoid;
}

void monoid_clear(Monoid *monoid) {
    pair_function_unref(monoid->function);
    g_free(monoid->one);
    g_free(monoid->delta);
    g_free(monoid->scratch);
}

void monoid_element(const Monoid *monoid, Letter letter, void *element) {
    memcpy(element, monoid->alphabet ? alphabet_element(monoid->alphabet, letter) : &letter,
           monoid->function->element_size);
}

Letter monoid_letter(const Monoid *monoid, const void *element) {
    return monoid->alphabet ? alphabet_intern_element(monoid->alphabet, element)
                            : *(const Letter *)element;
}

void monoid_complement(const Monoid *monoid, void *element) {
    memcpy(monoid->scratch, element, monoid->function->element_size);
    monoid->function->ops->complement(monoid->function, monoid->scratch, element);
}

void monoid_twist(const Monoid *monoid, void *element, int64_t power) {
    int64_t order = monoid->delta ? monoid->function->twist_order : 1;
    for (int64_t left = 2 * ((power % order + order) % order); left; left--)
        monoid_complement(monoid, element);
}

bool monoid_fail_inverses(const System *system, GError **error) {
    return fail(error, ERROR_INPUT,
                "%s: inverses need a Garside monoid, whose letters are the divisors of one element "
                "Delta, with a declared neutral letter",
                system->name);
}
