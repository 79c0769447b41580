#include "engine/solvers/sat.h"
#include "tests/support/testing.h"

enum {
    VARIABLES = 6,
    CLAUSES = 14
};

// Bit 0 of `values` is for SAT_TRUE, and the next ones for the variables.
static bool is_solution(Literal clauses[CLAUSES][3], unsigned values) {
    for (size_t i = 0; i < CLAUSES; i++) {
        bool holds = false;
        for (size_t k = 0; k < 3; k++)
            holds |= (values >> (ABS(clauses[i][k]) - 1) & 1) == (clauses[i][k] > 0);
        if (!holds)
            return false;
    }
    return true;
}

static void agrees_with_trying_every_assignment(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    unsigned answers[2] = {0};
    for (unsigned round = 0; round < test_rounds(300); round++) {
        Rng rng = rng_new(7, round);
        int64_t work = 1000000;
        g_autoptr(Sat) sat = sat_new(&work, &budget);
        Literal variables[VARIABLES + 1] = {SAT_TRUE}, clauses[CLAUSES][3];
        for (size_t i = 1; i <= VARIABLES; i++)
            variables[i] = sat_variable(sat);
        for (size_t i = 0; i < CLAUSES; i++) {
            for (size_t k = 0; k < 3; k++)
                clauses[i][k] = variables[rng_below(&rng, VARIABLES + 1)] *
                                (rng_below(&rng, 4) ? 1 : -1) * (i % 2 ? 1 : -1);
            SAT_CLAUSE(sat, sat_or(sat, clauses[i][0], clauses[i][1]), clauses[i][2]);
        }
        bool exists = false;
        for (unsigned values = 1; values < 2U << VARIABLES; values += 2)
            exists |= is_solution(clauses, values);
        assert_int_equal(sat_solve(sat), exists);
        unsigned found = 0;
        for (size_t i = 0; exists && i <= VARIABLES; i++)
            found |= (unsigned)!sat_holds(sat, -variables[i]) << i;
        assert_true(!exists || is_solution(clauses, found));
        assert_true(work > 0);
        answers[exists]++;
    }
    assert_true(answers[false] && answers[true]);
}

// Thirteen pigeons in twelve holes take a solver very long. Returns the work that is left.
static int64_t try_pigeons(int64_t work, const Budget *budget) {
    g_autoptr(Sat) sat = sat_new(&work, budget);
    Literal sits[13][12];
    for (size_t pigeon = 0; pigeon < 13; pigeon++) {
        for (size_t hole = 0; hole < 12; hole++) {
            sits[pigeon][hole] = sat_variable(sat);
            for (size_t other = 0; other < pigeon; other++)
                SAT_CLAUSE(sat, -sits[pigeon][hole], -sits[other][hole]);
        }
        sat_add(sat, sits[pigeon], 12);
    }
    assert_false(sat_solve(sat));
    return work;
}

static void stops_at_each_limit(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    for (int64_t work = 1; work <= 100000; work *= 10)
        assert_in_range(-try_pigeons(work, &budget), 0, 5000);
    budget.memory = 1000;
    assert_true(try_pigeons(INT64_MAX, &budget) <= 0);
    budget = test_budget(1);
    atomic_bool interrupted = true;
    budget.interrupted = &interrupted;
    assert_true(try_pigeons(INT64_MAX, &budget) <= 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_trying_every_assignment),
                                       cmocka_unit_test(stops_at_each_limit)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
