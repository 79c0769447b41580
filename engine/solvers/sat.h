// Satisfiability of clauses, by CaDiCaL. The same calls with the same work give the same answer on
// any machine. A solver stays on one thread, and threads may each have their own.
#ifndef QRW_ENGINE_SOLVERS_SAT_H
#define QRW_ENGINE_SOLVERS_SAT_H

#include "engine/base/budget.h"

// A variable or, when negative, its negation. Never 0.
typedef int Literal;

enum {
    SAT_TRUE = 1,
    SAT_FALSE = -SAT_TRUE
};

typedef struct Sat Sat;

// Adding clauses and solving both take from `*work`, in units of about a microsecond. When the
// budget's time or memory ends, `*work` is set to 0. Both arguments must outlive the solver.
Sat *sat_new(int64_t *work, const Budget *budget);
void sat_free(Sat *sat);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sat, sat_free)

// Whether the work ran out before all clauses were added. Further clauses are then ignored and
// sat_solve fails, so a long encoding should ask this and stop.
bool sat_is_spent(const Sat *sat);

// Variables are numbered in the order in which they are made.
Literal sat_variable(Sat *sat);

// One of the literals must hold. SAT_TRUE and SAT_FALSE may be among them.
void sat_add(Sat *sat, const Literal *literals, size_t count);
#define SAT_CLAUSE(sat, ...)                                                                       \
    sat_add(sat, (const Literal[]){__VA_ARGS__},                                                   \
            sizeof(const Literal[]){__VA_ARGS__} / sizeof(Literal))

// Literals that are equivalent to "a and b", and to "a or b".
Literal sat_and(Sat *sat, Literal a, Literal b);
Literal sat_or(Sat *sat, Literal a, Literal b);

// Whether a solution was found. If not, and work is left, there is none. More clauses may be added
// afterwards, and it may be called again.
bool sat_solve(Sat *sat);

// After sat_solve has succeeded, and before a clause is added.
bool sat_holds(const Sat *sat, Literal literal);

#endif
