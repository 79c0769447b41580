// The greedy normalisation of an Artin-Tits monoid over its smallest Garside family.
#ifndef QRW_SYSTEMS_COXETER_ARTIN_H
#define QRW_SYSTEMS_COXETER_ARTIN_H

#include "engine/base/budget.h"
#include "engine/core/system.h"
#include "systems/coxeter/matrix.h"

// The letters are 1 and then the other members in shortlex order. Rules may come on demand.
MUST_USE System *artin_from_matrix(const CoxeterMatrix *matrix, const char *name,
                                   const Budget *budget, GError **error);

// The system of the Coxeter matrix written in `source`; docs/reference/input.md lists the
// spellings. It is named after the source, and its rules may come on demand.
MUST_USE System *artin_from_matrix_text(const Source *source, const Budget *budget, GError **error);

#endif
