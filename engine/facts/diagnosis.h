// What kind of system this is: everything that `qrw check` reports, with a reason for each "no".
#ifndef QRW_ENGINE_FACTS_DIAGNOSIS_H
#define QRW_ENGINE_FACTS_DIAGNOSIS_H

#include "engine/base/truth.h"
#include "engine/class/confluence.h"
#include "engine/class/critical_pairs.h"
#include "engine/class/triples.h"
#include "engine/core/certificate.h"

typedef enum {
    NORMALISATION_UNKNOWN,
    NORMALISATION_REFUTED,
    NORMALISATION_CHECKED,
    NORMALISATION_PROVED
} Normalisation;

// The first rule that has each fault, or NO_RULE.
typedef struct {
    RuleId not_quadratic;
    RuleId changes_length;
    RuleId reducible_right;
    RuleId reducible_left; // another rule applies to its left side
    Stop stop;             // if set, the search for the last two was cut short
} Faults;

Faults faults_find(const System *system, const Budget *budget);

static inline Truth faults_reduced(const Faults *faults) {
    if (faults->reducible_right != NO_RULE || faults->reducible_left != NO_RULE)
        return TRUTH_NO;
    return faults->stop ? TRUTH_UNKNOWN : TRUTH_YES;
}

typedef struct {
    Faults faults;

    Normalisation normalisation;
    size_t checked_length; // unless proved: every word this long or shorter has one normal form
    Defect defect;
    // The family's theorem, if it stands in for the scan. Then the sides of `scan` have no counts,
    // and a side without a sample has only an upper bound as its length.
    const char *theorem;
    TripleScan scan;
    ClassIdentity identity;
    CriticalPairs critical; // not looked for where the triples stand in for them
    Truth confluent;
    bool may_not_normalise;   // it is confluent only because no left sides overlap
    Multipliers *multipliers; // set if transducers prove the normalisation
    json_t *certificate;      // of confluence, and so of a normalisation, where that is proved
    Stop stop;
} Diagnosis;

// For a listed system. Words up to `length` are checked where no proof is found; 0 picks a
// length that takes a fraction of a second.
Diagnosis diagnose(const System *system, size_t length, const Budget *budget);

// The same with what is known already. Questions get it through facts_diagnosis.
typedef struct Facts Facts;
Diagnosis diagnosis_find(Facts *facts, size_t length, const Budget *budget);

void diagnosis_clear(Diagnosis *diagnosis);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Diagnosis, diagnosis_clear)

static inline bool diagnosis_has_class(const Diagnosis *diagnosis) {
    return diagnosis->normalisation >= NORMALISATION_CHECKED;
}

// Whether the lengths of the scan's sides are known to be the least.
static inline bool diagnosis_has_least_class(const Diagnosis *diagnosis) {
    const ClassSide *sides = diagnosis->scan.sides;
    return diagnosis_has_class(diagnosis) &&
           (!diagnosis->theorem ||
            (sides[SIDE_LEFT].sample_count && sides[SIDE_RIGHT].sample_count));
}

// Whether the domino rule of class (4,3) or (3,4) holds, with a triple that breaks it if not.
Truth diagnosis_domino(const Diagnosis *diagnosis, ClassIdentity identity, const Triple **breaking);

const char *normalisation_name(Normalisation normalisation);

#endif
