// The numbers 2 cos(k pi / m) that a Coxeter matrix can give, each known by an integer code.
// Equal numbers have equal codes, and a code has the sign of its number and negates with it.
#ifndef QRW_SYSTEMS_COXETER_COSINES_H
#define QRW_SYSTEMS_COXETER_COSINES_H

#include "systems/coxeter/matrix.h"

typedef int64_t Cosine;

// Stands for every number that is at most -2.
#define COSINE_LOCKED (-((Cosine)2 << 48))

// 2 cos(pi / label), which is 2 for an infinite label.
Cosine cosine_of_label(unsigned label);

// In rising order, every 2 cos(k pi / m) with 0 < k < m, where m is a label or at most 5.
GArray *cosines_of_matrix(const CoxeterMatrix *matrix);

// Finds the code of a + b c, for three codes. That number must be among `cosines`, or at most -2.
// Returns false if it is neither.
bool cosines_combine(const GArray *cosines, Cosine a, Cosine b, Cosine c, Cosine *result);

#endif
