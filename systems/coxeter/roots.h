// The small roots of Brink and Howlett: the positive roots that dominate no other. There are
// finitely many for every matrix, and in a finite group they are all the positive roots.
#ifndef QRW_SYSTEMS_COXETER_ROOTS_H
#define QRW_SYSTEMS_COXETER_ROOTS_H

#include "systems/coxeter/matrix.h"

// Numbered by rising depth, so root s is the simple root of generator s.
typedef int16_t Root;

enum {
    ROOT_NEGATIVE = -1,
    ROOT_NOT_SMALL = -2,
    ROOTS_MOST = 32000
};

typedef struct {
    unsigned rank;
    unsigned count;
    bool finite; // whether the group is
    GArray *images;
} Roots;

// Messages start with `name`.
MUST_USE Roots *roots_new(const CoxeterMatrix *matrix, const char *name, GError **error);
void roots_free(Roots *roots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Roots, roots_free)

// The image of `root` under generator s: a small root, ROOT_NEGATIVE or ROOT_NOT_SMALL.
static inline Root roots_reflect(const Roots *roots, unsigned s, int root) {
    return g_array_index(roots->images, Root, (size_t)root * roots->rank + s);
}

// The number of elements, rounded past 2^53; infinity for an infinite group.
double roots_group_order(const Roots *roots);

#endif
