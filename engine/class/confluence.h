// Proves that every word has exactly one normal form under a map F, whether or not it terminates.
// docs/reference/certificates.md has the argument.
#ifndef QRW_ENGINE_CLASS_CONFLUENCE_H
#define QRW_ENGINE_CLASS_CONFLUENCE_H

#include "engine/class/transducer.h"

// The maps T_s that prove it.
typedef struct {
    SidedMap map;
    Transducer *windows; // NULL where T_s is two sweeps
} Multipliers;

// NULL if there is no proof, and then `defect` is set if it was refuted.
Multipliers *confluence_prove(const PairTable *table, const Budget *budget, Defect *defect,
                              Stop *stop);
void multipliers_free(Multipliers *multipliers);

// Replaces a word with its normal form T_s1(... T_sp(empty word)), or the mirror image of that.
Stop multipliers_normalise(const Multipliers *multipliers, Word *word, const Budget *budget);

json_t *multipliers_certificate(const Multipliers *multipliers, const System *system);

#endif
