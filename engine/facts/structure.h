// What a normalisation says about its monoid.
#ifndef QRW_ENGINE_FACTS_STRUCTURE_H
#define QRW_ENGINE_FACTS_STRUCTURE_H

#include "engine/class/garside.h"
#include "engine/facts/diagnosis.h"

typedef enum {
    GARSIDE_UNKNOWN,
    GARSIDE_NO,
    GARSIDE_IF_CANCELLATIVE, // a Garside family, if the monoid is left-cancellative
    GARSIDE_FAMILY,          // a Garside family, in a monoid proved left-cancellative
    GARSIDE_BOUNDED,         // the divisors of `delta`, in a monoid proved cancellative
} Garside;

typedef struct {
    LeftWeighting weighting;
    Garside garside;
    Letter delta;
} Structure;

// Everything is unknown unless the diagnosis has a class. Only a declared neutral letter is 1.
Structure structure_find(const System *system, const Diagnosis *diagnosis);

// Decides GARSIDE_IF_CANCELLATIVE, if it is known whether the monoid is left-cancellative.
void structure_settle(Structure *structure, Truth cancels);

// NULL for GARSIDE_UNKNOWN.
const char *garside_name(Garside garside);

#endif
