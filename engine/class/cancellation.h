// Whether s u = s v implies u = v in the monoid of a normalisation. The answer is the same whether
// or not a neutral letter stands for 1; docs/reference/certificates.md has the arguments.
#ifndef QRW_ENGINE_CLASS_CANCELLATION_H
#define QRW_ENGINE_CLASS_CANCELLATION_H

#include "engine/class/transducer.h"

typedef struct {
    Truth holds;
    // For "no": two normal words of one length, which the letter takes to one normal word.
    Letter letter;
    Word words[2];
    json_t *certificate; // of either answer
    Stop stop;
} Cancellation;

// `normalisation` is the certificate that the listed system is one.
Cancellation cancellation_decide(const System *system, ClassIdentity identity,
                                 json_t *normalisation, const Budget *budget);

void cancellation_clear(Cancellation *cancellation);

#endif
