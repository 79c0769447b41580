// The Artin-Tits monoids of finite and affine type.
#include "systems/coxeter/artin.h"
#include "systems/families/family.h"

static System *build(const FamilyRequest *request, GError **error) {
    CoxeterMatrix matrix;
    if (!coxeter_matrix_of_type(&matrix, request->name, request->argument, error))
        return NULL;
    return artin_from_matrix(&matrix, request->name, request->budget, error);
}

const Family FAMILY_ARTIN = {"artin", "TYPE", "artin:~A2",
                             "an Artin-Tits monoid, greedy on its smallest Garside family", build};
