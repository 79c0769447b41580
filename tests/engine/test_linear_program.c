// Clp, behind its interface, against the exact simplex method.
#include "engine/solvers/linear_program.h"
#include "engine/solvers/simplex.h"
#include "tests/support/testing.h"

enum {
    ROWS = 6,
    COLUMNS = 5
};

static LinearOutcome solve(LinearProgram *program, uint64_t work) {
    const Budget budget = test_budget(1);
    Stop stop = STOP_NONE;
    return linear_program_solve(program, &work, &budget, &stop);
}

static void assert_satisfies(const LinearProgram *program, size_t rows, const int64_t *matrix,
                             const int64_t *bounds) {
    uint32_t numerators[COLUMNS], denominator = 0;
    assert_true(linear_program_exact(program, numerators, &denominator));
    for (size_t row = 0; row < rows; row++) {
        int64_t sum = 0;
        for (size_t k = 0; k < COLUMNS; k++)
            sum += matrix[row * COLUMNS + k] * numerators[k];
        assert_true(denominator > 0 && sum >= bounds[row] * denominator);
    }
}

static void rows_added_one_by_one_agree_with_the_exact_method(void **state) {
    (void)state;
    const Budget budget = test_budget(1);
    unsigned outcomes[2] = {0};
    assert_null(linear_program_missing());
    for (unsigned round = 0; round < test_rounds(200); round++) {
        Rng rng = rng_new(71, round);
        g_autoptr(LinearProgram) program = linear_program_new();
        for (size_t k = 0; k < COLUMNS; k++)
            linear_program_add_variable(program, 1);
        int64_t matrix[ROWS * COLUMNS], bounds[ROWS];
        for (size_t row = 0; row < ROWS; row++) {
            LinearTerm terms[COLUMNS];
            for (uint32_t k = 0; k < COLUMNS; k++) {
                terms[k] = (LinearTerm){k, (int32_t)rng_below(&rng, 9) - 4};
                matrix[row * COLUMNS + k] = terms[k].coefficient;
            }
            bounds[row] = (int64_t)rng_below(&rng, 5) - 1;
            linear_program_add_row(program, terms, COLUMNS, (int32_t)bounds[row]);
            uint32_t solution[COLUMNS];
            const bool is_solved = solve(program, UINT64_MAX) == LINEAR_SOLVED;
            assert_int_equal(truth_of(is_solved),
                             simplex_solve(row + 1, COLUMNS, matrix, bounds, solution, &budget));
            outcomes[is_solved]++;
            if (is_solved)
                assert_satisfies(program, row + 1, matrix, bounds);
        }
    }
    assert_true(outcomes[false] > 50 && outcomes[true] > 50);
}

static void the_optimum_is_exact_and_limits_are_kept(void **state) {
    (void)state;
    g_autoptr(LinearProgram) program = linear_program_new();
    linear_program_add_variable(program, 1);
    linear_program_add_variable(program, 1);
    linear_program_add_row(program, (LinearTerm[]){{0, 3}, {1, 1}}, 2, 1);
    linear_program_add_row(program, (LinearTerm[]){{0, 1}, {1, 5}}, 2, 1);
    uint32_t numerators[2], denominator = 0;
    assert_int_equal(solve(program, 1), LINEAR_OUT_OF_WORK);
    assert_false(linear_program_exact(program, numerators, &denominator));
    assert_int_equal(solve(program, UINT64_MAX), LINEAR_SOLVED);
    assert_true(linear_program_exact(program, numerators, &denominator));
    assert_true(numerators[0] == 2 && numerators[1] == 1 && denominator == 7);

    const atomic_bool interrupted = true;
    Budget budget = test_budget(1);
    budget.interrupted = &interrupted;
    Stop stop = STOP_NONE;
    assert_int_equal(linear_program_solve(program, &(uint64_t){UINT64_MAX}, &budget, &stop),
                     LINEAR_STOPPED);
    assert_int_equal(stop, STOP_INTERRUPT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_added_one_by_one_agree_with_the_exact_method),
        cmocka_unit_test(the_optimum_is_exact_and_limits_are_kept)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
