// Sparse linear programs over variables x >= 0. Clp solves them in floating point, and is loaded on
// first use. A solution counts only once linear_program_exact has checked it.
#ifndef QRW_ENGINE_SOLVERS_LINEAR_PROGRAM_H
#define QRW_ENGINE_SOLVERS_LINEAR_PROGRAM_H

#include "engine/base/budget.h"

typedef struct LinearProgram LinearProgram; // for one thread at a time

typedef struct {
    uint32_t variable;
    int32_t coefficient;
} LinearTerm;

typedef enum {
    LINEAR_SOLVED,
    LINEAR_NO_SOLUTION, // none was found, which is no proof that there is none
    LINEAR_OUT_OF_WORK,
    LINEAR_STOPPED // by the budget
} LinearOutcome;

// NULL if Clp can be loaded. Otherwise a sentence for the user, and no program is ever solved.
const char *linear_program_missing(void);

LinearProgram *linear_program_new(void);
void linear_program_free(LinearProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LinearProgram, linear_program_free)

// Variables are numbered from 0. The sum of each variable times its cost, which must not be
// negative, is minimised.
uint32_t linear_program_add_variable(LinearProgram *program, double cost);

// Requires the sum of the terms to be at least `least`. It reorders the terms, and adds up
// those of one variable.
void linear_program_add_row(LinearProgram *program, LinearTerm *terms, size_t count, int32_t least);

// Variables and rows may be added afterwards, and the next call goes on from this one's solution.
// It takes what it uses from `work`, of which a unit is very roughly a nanosecond. It sets `stop`
// only for LINEAR_STOPPED.
MUST_USE LinearOutcome linear_program_solve(LinearProgram *program, uint64_t *work,
                                            const Budget *budget, Stop *stop);

// Of the last solution, in floating point.
double linear_program_estimate(const LinearProgram *program, uint32_t variable);

// The last solution as fractions, one for each variable, over a common denominator. Fails unless
// they have at most 31 bits and satisfy every row exactly.
MUST_USE bool linear_program_exact(const LinearProgram *program, uint32_t *numerators,
                                   uint32_t *denominator);

#endif
