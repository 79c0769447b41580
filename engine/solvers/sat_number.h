// Small natural numbers for the solver, in the order encoding: one variable for each "at least k".
#ifndef QRW_ENGINE_SOLVERS_SAT_NUMBER_H
#define QRW_ENGINE_SOLVERS_SAT_NUMBER_H

#include "engine/solvers/sat.h"

typedef struct {
    int least, most;
    Literal first; // "more than `least`"; the other variables follow it
} SatNumber;

// How a result stands to the true value. One side of an inequality needs only half the clauses.
typedef enum {
    ESTIMATE_BELOW = 1,
    ESTIMATE_ABOVE = 2,
    ESTIMATE_EXACT = ESTIMATE_BELOW | ESTIMATE_ABOVE
} Estimate;

static inline SatNumber sat_constant(int value) {
    return (SatNumber){value, value, SAT_FALSE};
}

static inline Literal sat_at_least(SatNumber number, int value) {
    if (value <= number.least)
        return SAT_TRUE;
    return value > number.most ? SAT_FALSE : number.first + (value - number.least - 1);
}

SatNumber sat_number(Sat *sat, int least, int most);

// It must not decrease with either argument.
typedef int SatOperation(int a, int b);

// The result is at most `most`, which rules out larger values if it is estimated from above.
SatNumber sat_combine(Sat *sat, SatOperation *operation, SatNumber a, SatNumber b, int most,
                      Estimate estimate);

SatNumber sat_maximum(Sat *sat, const SatNumber *numbers, size_t count, Estimate estimate);

// If `condition` holds, then a >= b + gap wherever b >= `from`.
void sat_require_gap(Sat *sat, Literal condition, SatNumber a, SatNumber b, int gap, int from);

// In the solution.
int sat_value(const Sat *sat, SatNumber number);

#endif
