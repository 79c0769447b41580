// Proves that every word has exactly one normal form under a map F, whether or not it terminates.
// docs/certificates.md has the argument.
#ifndef QRW_ENGINE_CLASS_CONFLUENCE_H
#define QRW_ENGINE_CLASS_CONFLUENCE_H

#include "engine/class/transducer.h"

// The transducer that proves it. Otherwise NULL, and `defect` is set if it was refuted.
Transducer *confluence_prove(const PairTable *table, const Budget *budget, Defect *defect,
                             Stop *stop);

json_t *confluence_certificate(const Transducer *transducer, const System *system);

#endif
