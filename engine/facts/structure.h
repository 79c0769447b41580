// What a normalisation says about its monoid.
#ifndef QRW_ENGINE_FACTS_STRUCTURE_H
#define QRW_ENGINE_FACTS_STRUCTURE_H

#include "engine/class/garside.h"
#include "engine/facts/diagnosis.h"

typedef enum {
    GARSIDE_UNKNOWN,
    GARSIDE_NO,
    GARSIDE_IF_CANCELLATIVE, // a Garside family, if the monoid is left-cancellative
    GARSIDE_BOUNDED,         // the divisors of `delta`, in a monoid proved cancellative
} Garside;

typedef struct {
    LeftWeighting weighting;
    Garside garside;
    Letter delta;
} Structure;

// Everything is unknown unless the diagnosis has a class. Only a declared neutral letter is 1.
Structure structure_find(const System *system, const Diagnosis *diagnosis);

// NULL for GARSIDE_UNKNOWN.
const char *garside_name(Garside garside);

#endif
