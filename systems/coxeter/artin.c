#include "systems/coxeter/artin.h"

#include "engine/base/limits.h"
#include "systems/coxeter/greedy.h"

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
