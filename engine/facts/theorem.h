// The diagnosis of a built-in family from its theorem, without a list of its rules.
#ifndef QRW_ENGINE_FACTS_THEOREM_H
#define QRW_ENGINE_FACTS_THEOREM_H

#include "engine/facts/diagnosis.h"

// Whether a theorem gives the class of this system, which is not an R_e.
bool theorem_applies(const System *system);

// Whether one does, and the triples are too many to scan unasked. With `wants_counts`, whether the
// letters are too many to list.
bool theorem_replaces_scan(const System *system, bool wants_counts);

// The theorem bounds the class from above, and a brief search for triples from below.
Diagnosis theorem_diagnose(const System *system);

// How many letters R or R_e has, listed or not; UINT64_MAX if they are too many to count exactly.
uint64_t theorem_letter_count(const System *system);

#endif
