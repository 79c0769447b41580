#include "engine/solvers/sat.h"

#include <ccadical.h>
#include <limits.h>

enum {
    SATISFIABLE = 10,
    WORK_TO_START = 100,
    WORK_BETWEEN_CHECKS = 500,
    LITERALS_PER_WORK = 12,
    // CaDiCaL aborts if memory runs out, so these leave room for its copies and learnt clauses.
    BYTES_PER_VARIABLE = 400,
    BYTES_PER_LITERAL = 100,
    MOST_VARIABLES = 1 << 26
};

struct Sat {
    CCaDiCaL *solver;
    int64_t *work, unchecked_work;
    const Budget *budget;
    int variables;
    size_t literals;
    int64_t conflict_work;
    bool is_spent;
};

static void spend(Sat *sat, int64_t work) {
    *sat->work -= work;
    sat->unchecked_work += work;
    if (sat->unchecked_work < WORK_BETWEEN_CHECKS)
        return;
    sat->unchecked_work = 0;
    size_t bytes = (size_t)sat->variables * BYTES_PER_VARIABLE + sat->literals * BYTES_PER_LITERAL;
    if (bytes > sat->budget->memory || budget_check(sat->budget))
        *sat->work = 0;
}

// The solver reports no effort, but it calls these after a fixed number of decisions or steps of
// simplification, and at each conflict.
static int must_stop(void *context) {
    Sat *sat = context;
    spend(sat, 2);
    return *sat->work <= 0;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the library fixes the type
static void count_conflict(void *context, int *clause) {
    (void)clause;
    Sat *sat = context;
    spend(sat, sat->conflict_work);
    if (*sat->work <= 0)
        ccadical_terminate(sat->solver);
}

Sat *sat_new(int64_t *work, const Budget *budget) {
    Sat *sat = g_new(Sat, 1);
    *sat = (Sat){.solver = ccadical_init(), .budget = budget, .variables = SAT_TRUE};
    sat->work = work;
    ccadical_set_option(sat->solver, "quiet", 1);
    // Variables are tried as false first, which keeps numbers small. The others only cost time
    // here.
    const char *const turned_off[] = {"phase", "profile", "lucky", "walk", "chrono"};
    for (size_t i = 0; i < G_N_ELEMENTS(turned_off); i++)
        ccadical_set_option(sat->solver, turned_off[i], 0);
    ccadical_set_terminate(sat->solver, sat, must_stop);
    ccadical_set_learn(sat->solver, sat, INT_MAX, count_conflict);
    ccadical_add(sat->solver, SAT_TRUE);
    ccadical_add(sat->solver, 0);
    spend(sat, WORK_TO_START);
    return sat;
}

void sat_free(Sat *sat) {
    ccadical_release(sat->solver);
    g_free(sat);
}

bool sat_is_spent(const Sat *sat) {
    return sat->is_spent;
}

Literal sat_variable(Sat *sat) {
    if (sat->variables == MOST_VARIABLES)
        *sat->work = 0;
    spend(sat, 1);
    sat->is_spent |= *sat->work <= 0;
    return sat->is_spent ? SAT_TRUE : ++sat->variables;
}

void sat_add(Sat *sat, const Literal *literals, size_t count) {
    sat->is_spent |= *sat->work <= 0;
    for (size_t i = 0; i < count; i++)
        if (literals[i] == SAT_TRUE || sat->is_spent)
            return;
    for (size_t i = 0; i < count; i++) {
        if (literals[i] == SAT_FALSE)
            continue;
        ccadical_add(sat->solver, literals[i]);
        if (++sat->literals % LITERALS_PER_WORK == 0)
            spend(sat, 1);
    }
    ccadical_add(sat->solver, 0);
}

Literal sat_and(Sat *sat, Literal a, Literal b) {
    if (a == SAT_FALSE || b == SAT_FALSE || a == -b)
        return SAT_FALSE;
    if (a == SAT_TRUE || b == SAT_TRUE || a == b)
        return a == SAT_TRUE ? b : a;
    Literal both = sat_variable(sat);
    SAT_CLAUSE(sat, -both, a);
    SAT_CLAUSE(sat, -both, b);
    SAT_CLAUSE(sat, both, -a, -b);
    return both;
}

Literal sat_or(Sat *sat, Literal a, Literal b) {
    return -sat_and(sat, -a, -b);
}

bool sat_solve(Sat *sat) {
    if (sat->is_spent || *sat->work <= 0)
        return false;
    // A conflict takes longer where there is more to propagate.
    sat->conflict_work = 20 + (int64_t)sat->literals / 1500;
    return ccadical_solve(sat->solver) == SATISFIABLE;
}

bool sat_holds(const Sat *sat, Literal literal) {
    // Versions of the library differ in what they return for a negative literal.
    return (ccadical_val(sat->solver, ABS(literal)) > 0) == (literal > 0);
}
