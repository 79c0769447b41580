#include "engine/solvers/simplex.h"
#include "tests/support/testing.h"

enum {
    ROWS = 4,
    COLUMNS = 3,
    BOX = 20
};

// The bounds are 0 or 1, so any positive multiple in whole numbers of a solution is one.
static bool satisfies(const int64_t *matrix, const int64_t *bounds, const uint32_t *x) {
    for (size_t i = 0; i < ROWS; i++) {
        int64_t sum = 0;
        for (size_t k = 0; k < COLUMNS; k++)
            sum += matrix[i * COLUMNS + k] * x[k];
        if (sum < bounds[i])
            return false;
    }
    return true;
}

static void agrees_with_trying_a_box(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    Budget budget = test_budget(1);
    unsigned answers[3] = {0};
    for (unsigned round = 0; round < test_rounds(300); round++) {
        int64_t matrix[ROWS * COLUMNS], bounds[ROWS];
        for (size_t i = 0; i < (size_t)ROWS * COLUMNS; i++) {
            matrix[i] = (int64_t)rng_below(&rng, 7) - 3;
            bounds[i % ROWS] = rng_below(&rng, 2);
        }
        uint32_t x[COLUMNS];
        Truth solved = simplex_solve(ROWS, COLUMNS, matrix, bounds, x, &budget);
        answers[solved]++;
        if (solved == TRUTH_YES)
            assert_true(satisfies(matrix, bounds, x));
        for (uint32_t i = 0; solved == TRUTH_NO && i < BOX * BOX * BOX; i++)
            assert_false(
                satisfies(matrix, bounds, (uint32_t[]){i % BOX, i / BOX % BOX, i / BOX / BOX}));
    }
    assert_true(answers[TRUTH_YES] && answers[TRUTH_NO] && !answers[TRUTH_UNKNOWN]);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_trying_a_box)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
