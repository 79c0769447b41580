#include "systems/coxeter/artin.h"

#include "engine/base/limits.h"
#include "systems/coxeter/greedy.h"
#include "systems/text/range.h"

PairFunction greedy_header(const PairFunctionOps *ops, size_t element_size, double letter_count,
                           bool finite) {
    return (PairFunction){.ops = ops,
                          .element_size = element_size,
                          .letter_count = letter_count,
                          .has_neutral = true,
                          .twist_order = finite ? 2 : 0,
                          .known_class = finite ? CLASS_3_3 : CLASS_4_3,
                          .is_greedy = true,
                          .known_from = finite ? KNOWN_AS_GARSIDE
                                               : "the greedy normalisation of a Garside family",
                          .sample_names = "s1, s2"};
}

void greedy_name(const uint8_t *word, size_t length, GString *out) {
    for (size_t i = 0; i < length; i++)
        g_string_append_printf(out, "s%d", word[i] + 1);
    if (!length)
        g_string_append_c(out, '1');
}

GByteArray *greedy_parse(const char *name, unsigned rank) {
    GByteArray *word = g_byte_array_new();
    for (unsigned s = 0; numeral_scan(&name, "s", 1, rank, &s);)
        g_byte_array_append(word, &(uint8_t){(uint8_t)(s - 1)}, 1);
    return word;
}

static PairFunction *find_function(const CoxeterMatrix *matrix, const char *name,
                                   const Budget *budget, GError **error) {
    g_autoptr(Roots) roots = roots_new(matrix, name, error);
    if (!roots)
        return NULL;
    if (roots->finite && roots_group_order(roots) > LIMIT_TABLE_LETTERS)
        return greedy_on_permutations(g_steal_pointer(&roots));
    Shadow *shadow = shadow_smallest(roots, name, budget, error);
    return shadow ? greedy_on_shadow(shadow, roots->finite) : NULL;
}

System *artin_from_matrix(const CoxeterMatrix *matrix, const char *name, const Budget *budget,
                          GError **error) {
    PairFunction *function = find_function(matrix, name, budget, error);
    if (!function)
        return NULL;
    System *system = system_of_function(name, function, false);
    pair_function_unref(function);
    return system;
}

System *artin_from_matrix_text(const Source *source, const Budget *budget, GError **error) {
    CoxeterMatrix matrix;
    if (!coxeter_matrix_read(&matrix, source, error))
        return NULL;
    return artin_from_matrix(&matrix, source->name, budget, error);
}
