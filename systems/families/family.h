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

System *family_build(const char *name, const Budget *budget, GError **error);

// For the families' own use:

// A `known_from` for class (3,3).
#define FAMILY_GARSIDE_REASON "the greedy normalisation of a Garside monoid"

// Reads the whole argument as a number from `least` to `most`; `meaning` is for the message.
bool family_read_size(const FamilyRequest *request, const char *meaning, unsigned least,
                      unsigned most, unsigned *size, GError **error);

// The system of a new pair function, whose reference it takes over.
System *family_system(const FamilyRequest *request, void *function);

// Reads `prefix` and then a number from `least` to `most` out of a letter's name, and moves on.
bool family_scan_number(const char **name, const char *prefix, unsigned least, unsigned most,
                        unsigned *number);

// Appends `generator` so many times to a letter's name.
void family_append_power(GString *name, char generator, size_t exponent);

// Lists 1 and then, in shortlex order, the letters that are named by their shortlex-least words
// over `atoms`, an array of names.
void family_list_products(const PairFunction *function, const GPtrArray *atoms, GArray *elements);

#endif
