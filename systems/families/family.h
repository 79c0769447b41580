// The built-in systems. A family is one file that builds a system, and one row in family.c.
#ifndef QRW_SYSTEMS_FAMILIES_FAMILY_H
#define QRW_SYSTEMS_FAMILIES_FAMILY_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

typedef struct {
    const char *name;     // all of it: "braid:4"
    const char *argument; // after the colon; NULL without one
    const Budget *budget;
} FamilyRequest;

typedef struct {
    const char *name;
    const char *parameter; // "n", "TYPE"; NULL for none
    const char *example;
    const char *summary;
    System *(*build)(const FamilyRequest *request, GError **error);
} Family;

// Ends with NULL.
extern const Family *const FAMILIES[];

// The family that a name such as "braid:4" belongs to, or NULL.
const Family *family_find(const char *name);

MUST_USE System *family_build(const char *name, const Budget *budget, GError **error);

#endif
