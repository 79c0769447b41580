#include "engine/facts/theorem.h"
#include "engine/class/bounds.h"

#include <string.h>

enum {
    TRIED_TRIPLES = 4000
};

bool theorem_applies(const System *system) {
    const PairFunction *function = alphabet_function(system->alphabet);
    return function && function->known_class;
}

bool theorem_replaces_scan(const System *system, bool wants_counts) {
    return theorem_applies(system) &&
           (alphabet_is_open(system->alphabet) ||
            (!wants_counts && system_letter_count(system) > SCANNED_LETTERS));
}

// As triple_normalise, with rules that come on demand. The theorem makes the sequence end.
static unsigned needed_length(const System *system, int side, Triple triple) {
    unsigned needed = 0;
    for (unsigned length = 1; length <= needed + 2; length++) {
        Letter *pair = triple.letters + (length - 1 + (unsigned)side) % 2;
        RuleId rule = NO_RULE;
        if (system_rules_at(system, (Span){pair, 2}, &rule)) {
            memcpy(pair, rules_right(system->rules, rule).letters, 2 * sizeof *pair);
            needed = length;
        }
    }
    return needed;
}

// An open alphabet starts from the family's sample letters, and gains those that rules make.
static void sample_sides(const System *system, ClassSide *sides) {
    const char *samples = alphabet_function(system->alphabet)->sample_names;
    g_auto(GStrv) names = g_strsplit(samples ? samples : "", ", ", -1);
    for (char **name = names; *name; name++)
        alphabet_find(system->alphabet, *name, strlen(*name));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT && system_letter_count(system); side++) {
        for (unsigned tried = 0; tried < TRIED_TRIPLES && !sides[side].sample_count; tried++) {
            Triple triple;
            for (size_t i = 0; i < 3; i++)
                triple.letters[i] =
                    (Letter)g_rand_int_range(random, 0, (int)system_letter_count(system));
            if (needed_length(system, side, triple) == sides[side].length)
                sides[side].samples[sides[side].sample_count++] = triple;
        }
    }
}

Diagnosis theorem_diagnose(const System *system) {
    const PairFunction *function = alphabet_function(system->alphabet);
    Diagnosis diagnosis = {.faults = {NO_RULE, NO_RULE, NO_RULE, NO_RULE, STOP_NONE},
                           .normalisation = NORMALISATION_PROVED,
                           .theorem = function->known_from,
                           .scan.agree = true,
                           .identity = function->known_class,
                           .confluent = TRUTH_YES};
    diagnosis.scan.sides[SIDE_LEFT].length = diagnosis.identity & CLASS_3_4 ? 3 : 4;
    diagnosis.scan.sides[SIDE_RIGHT].length = diagnosis.identity & CLASS_4_3 ? 3 : 4;
    sample_sides(system, diagnosis.scan.sides);
    return diagnosis;
}

uint64_t theorem_letter_count(const System *system) {
    // Below this, the products that give a family's count have not been rounded.
    const double exactly_counted = 1e13;
    if (!alphabet_is_open(system->alphabet))
        return system_letter_count(system);
    double count = alphabet_function(system->alphabet)->letter_count;
    return count < exactly_counted ? (uint64_t)count - (system->unerased != NULL) : UINT64_MAX;
}
