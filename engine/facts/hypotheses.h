// What the computations of divisibility ask of a system, proved by its family's theorem or from its
// table. Each is of R, also where the facts are of R_e.
#ifndef QRW_ENGINE_FACTS_HYPOTHESES_H
#define QRW_ENGINE_FACTS_HYPOTHESES_H

#include "engine/facts/facts.h"

// Each includes those before it.
typedef enum {
    // Class (4,3), a declared neutral letter, and no other letter with a right inverse. Then the
    // letter s left-divides the letter t exactly when some F(s y) is t 1.
    NEED_LETTER_QUOTIENTS,
    NEED_GARSIDE_FAMILY, // F is greedy, in a left-cancellative monoid
    NEED_DELTA           // and the letters are the divisors of one
} Need;

typedef struct {
    Stop stop;             // if set, nothing is established
    json_t *normalisation; // certificates
    json_t *cancellation;  // NULL unless a Garside family was needed
    bool has_delta;
} Hypotheses;

// If one fails, the error names it, and says that `purpose` needs it.
MUST_USE bool hypotheses_establish(Facts *facts, Need need, const char *purpose,
                                   const Budget *budget, Hypotheses *result, GError **error);

void hypotheses_clear(Hypotheses *hypotheses);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Hypotheses, hypotheses_clear)

#endif
