#include "engine/facts/structure.h"

// Without a neutral letter, a letter divides only itself. So a rule that changes the first letter
// refutes left-weighting, and the sampled triples hold rules.
static LeftWeighting weigh_samples(const System *system, const TripleScan *scan) {
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
        for (size_t at = 0; scan->sides[side].sample_count && at < 2; at++) {
            const Letter *pair = scan->sides[side].samples[0].letters + at;
            RuleId rule = NO_RULE;
            if (system_rules_at(system, (Span){pair, 2}, &rule) &&
                rules_right(system->rules, rule).letters[0] != pair[0])
                return (LeftWeighting){TRUTH_NO, {pair[0], pair[1]}, NO_LETTER};
        }
    }
    return (LeftWeighting){.unit = NO_LETTER};
}

static Structure structure_by_theorem(const System *system, const Diagnosis *diagnosis) {
    const PairFunction *function = alphabet_function(system->alphabet);
    Structure structure = {.weighting.unit = NO_LETTER, .delta = NO_LETTER};
    if (system->neutral == NO_LETTER) {
        structure.weighting = weigh_samples(system, &diagnosis->scan);
        structure.garside = structure.weighting.holds == TRUTH_NO ? GARSIDE_NO : GARSIDE_UNKNOWN;
    } else if (function->ops->complement) {
        g_autofree void *delta = g_malloc0(function->element_size);
        function->ops->complement(function, alphabet_element(system->alphabet, system->neutral),
                                  delta);
        structure.delta = alphabet_intern_element(system->alphabet, delta);
        structure.weighting.holds = TRUTH_YES;
        structure.garside = GARSIDE_BOUNDED;
    } else if (function->is_greedy) {
        structure.weighting.holds = TRUTH_YES;
        structure.garside = GARSIDE_IF_CANCELLATIVE;
    }
    return structure;
}

// In a left-cancellative monoid without units, the normalisations of Garside families are exactly
// the left-weighted ones of class (4,3).
Structure structure_find(const System *system, const Diagnosis *diagnosis) {
    const Letter neutral = system->neutral;
    Structure structure = {.weighting.unit = NO_LETTER, .delta = NO_LETTER};
    if (!diagnosis_has_class(diagnosis))
        return structure;
    if (diagnosis->theorem)
        return structure_by_theorem(system, diagnosis);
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

void structure_settle(Structure *structure, Truth cancels) {
    if (cancels == TRUTH_NO)
        structure->garside = GARSIDE_NO;
    else if (cancels == TRUTH_YES && structure->garside == GARSIDE_IF_CANCELLATIVE)
        structure->garside = GARSIDE_FAMILY;
}

const char *garside_name(Garside garside) {
    static const char *const names[] = {[GARSIDE_NO] = "no",
                                        [GARSIDE_IF_CANCELLATIVE] = "if left-cancellative",
                                        [GARSIDE_FAMILY] = "yes",
                                        [GARSIDE_BOUNDED] = "yes"};
    return names[garside];
}
