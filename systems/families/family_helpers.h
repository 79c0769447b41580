// What the families are built with.
#ifndef QRW_SYSTEMS_FAMILIES_FAMILY_HELPERS_H
#define QRW_SYSTEMS_FAMILIES_FAMILY_HELPERS_H

#include "systems/families/family.h"
#include "systems/text/numeral.h"

// Reads the whole argument as a number from `least` to `most`; `meaning` is for the message.
bool family_read_size(const FamilyRequest *request, const char *meaning, unsigned least,
                      unsigned most, unsigned *size, GError **error);

// The system of a new pair function, whose reference it takes over.
System *family_system(const FamilyRequest *request, void *function);

// Appends `generator` so many times to a letter's name.
void family_append_power(GString *name, char generator, size_t exponent);

// Lists 1 and then, in shortlex order, the letters that are named by their shortlex-least words
// over `atoms`, an array of names.
void family_list_products(const PairFunction *function, const GPtrArray *atoms, GArray *elements);

#endif
