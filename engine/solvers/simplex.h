// Linear inequalities, solved exactly by the dual simplex method on integers.
#ifndef QRW_ENGINE_SOLVERS_SIMPLEX_H
#define QRW_ENGINE_SOLVERS_SIMPLEX_H

#include "engine/base/budget.h"
#include "engine/base/truth.h"

// Whether some rational x >= 0 has matrix x >= bounds; the matrix is given row by row. If so,
// `solution` gets the least positive multiple, in whole numbers, of one whose sum is least.
// Unknown if those numbers pass 32 bits or the budget runs out; without a deadline, that is after a
// fixed amount of work.
Truth simplex_solve(size_t rows, size_t columns, const int64_t *matrix, const int64_t *bounds,
                    uint32_t *solution, const Budget *budget);

#endif
