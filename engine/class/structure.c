#include "engine/class/structure.h"

// In a left-cancellative monoid without units, the normalisations of Garside families are exactly
// the left-weighted ones of class (4,3).
Structure structure_find(const System *system, const Diagnosis *diagnosis, Letter neutral) {
    Structure structure = {.weighting.unit = NO_LETTER, .delta = NO_LETTER};
    if (!diagnosis_has_class(diagnosis))
        return structure;
    structure.weighting = garside_left_weighting(system->table, neutral, diagnosis->identity);
    if (structure.weighting.unit != NO_LETTER)
        return structure;
    if (structure.weighting.holds == TRUTH_NO || !(diagnosis->identity & CLASS_4_3)) {
        structure.garside = GARSIDE_NO;
        return structure;
    }
    g_autofree Letter *complements =
        diagnosis->identity == CLASS_3_3 ? garside_complements(system->table, neutral) : NULL;
    structure.garside = complements ? GARSIDE_BOUNDED : GARSIDE_IF_CANCELLATIVE;
    structure.delta = complements ? complements[neutral] : NO_LETTER;
    return structure;
}

const char *garside_name(Garside garside) {
    static const char *const names[] = {[GARSIDE_NO] = "no",
                                        [GARSIDE_IF_CANCELLATIVE] = "if left-cancellative",
                                        [GARSIDE_BOUNDED] = "yes"};
    return names[garside];
}
