// Coxeter matrices. Generators count from 0 here, and from s1 in names.
#ifndef QRW_SYSTEMS_COXETER_MATRIX_H
#define QRW_SYSTEMS_COXETER_MATRIX_H

#include "systems/text/source.h"

#include <stdint.h>

enum {
    COXETER_MOST_RANK = 64,
    COXETER_MOST_LABEL = 1000,
    COXETER_INFINITY = 0
};

// Symmetric, with 1 on the diagonal and nowhere else.
typedef struct {
    unsigned rank;
    uint16_t label[COXETER_MOST_RANK][COXETER_MOST_RANK];
} CoxeterMatrix;

// `rank` generators that all commute.
void coxeter_matrix_init(CoxeterMatrix *matrix, unsigned rank);

// A finite or affine type such as "B3", "I2(7)" or "~A2". Messages start with `name`.
MUST_USE bool coxeter_matrix_of_type(CoxeterMatrix *matrix, const char *name, const char *type,
                                     GError **error);

MUST_USE bool coxeter_matrix_read(CoxeterMatrix *matrix, const Source *typed, GError **error);

#endif
