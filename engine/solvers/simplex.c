#include "engine/solvers/simplex.h"

#include <glib.h>
#include <gmp.h>

// Row i says: its variable = (the constant + the cells times the columns' variables) / divisor.
// The constant is the last column, and the sum to minimise the last row. Variables below
// `columns` are the unknowns, and the rest are slacks.
typedef struct {
    size_t rows, columns;
    mpz_t *cells;
    mpz_t divisor, first, second;
    size_t *row_variable, *column_variable;
} Tableau;

static mpz_ptr cell(const Tableau *tableau, size_t row, size_t column) {
    return tableau->cells[row * (tableau->columns + 1) + column];
}

// Bland's rule, the least variable, here and in choose_column, cannot cycle.
static size_t choose_row(const Tableau *tableau) {
    size_t best = SIZE_MAX;
    for (size_t row = 0; row < tableau->rows; row++)
        if (mpz_sgn(cell(tableau, row, tableau->columns)) < 0 &&
            (best == SIZE_MAX || tableau->row_variable[row] < tableau->row_variable[best]))
            best = row;
    return best;
}

static size_t choose_column(Tableau *tableau, size_t row) {
    size_t best = SIZE_MAX;
    for (size_t column = 0; column < tableau->columns; column++) {
        if (mpz_sgn(cell(tableau, row, column)) <= 0)
            continue;
        int order = -1;
        if (best != SIZE_MAX) {
            mpz_mul(tableau->first, cell(tableau, tableau->rows, column), cell(tableau, row, best));
            mpz_mul(tableau->second, cell(tableau, tableau->rows, best),
                    cell(tableau, row, column));
            order = mpz_cmp(tableau->first, tableau->second);
        }
        if (order < 0 ||
            (!order && tableau->column_variable[column] < tableau->column_variable[best]))
            best = column;
    }
    return best;
}

// Every cell stays a minor of the matrix, so the division is exact.
static void pivot(Tableau *tableau, size_t row, size_t column) {
    for (size_t i = 0; i <= tableau->rows; i++) {
        for (size_t k = 0; i != row && k <= tableau->columns; k++) {
            if (k == column)
                continue;
            mpz_mul(tableau->first, cell(tableau, i, k), cell(tableau, row, column));
            mpz_submul(tableau->first, cell(tableau, i, column), cell(tableau, row, k));
            mpz_divexact(cell(tableau, i, k), tableau->first, tableau->divisor);
        }
    }
    mpz_swap(tableau->divisor, cell(tableau, row, column));
    for (size_t k = 0; k <= tableau->columns; k++)
        if (k != column)
            mpz_neg(cell(tableau, row, k), cell(tableau, row, k));
    size_t leaving = tableau->row_variable[row];
    tableau->row_variable[row] = tableau->column_variable[column];
    tableau->column_variable[column] = leaving;
}

static Truth read_solution(Tableau *tableau, uint32_t *solution) {
    mpz_set(tableau->first, tableau->divisor);
    for (size_t row = 0; row < tableau->rows; row++)
        if (tableau->row_variable[row] < tableau->columns)
            mpz_gcd(tableau->first, tableau->first, cell(tableau, row, tableau->columns));
    for (size_t column = 0; column < tableau->columns; column++)
        solution[column] = 0;
    for (size_t row = 0; row < tableau->rows; row++) {
        if (tableau->row_variable[row] >= tableau->columns)
            continue;
        mpz_divexact(tableau->second, cell(tableau, row, tableau->columns), tableau->first);
        if (mpz_cmp_ui(tableau->second, UINT32_MAX) > 0)
            return TRUTH_UNKNOWN;
        solution[tableau->row_variable[row]] = (uint32_t)mpz_get_ui(tableau->second);
    }
    return TRUTH_YES;
}

// In products of machine words. The cells are about as long as the divisor.
static uint64_t pivot_work(const Tableau *tableau) {
    const uint64_t overhead = 16, limbs = mpz_size(tableau->divisor);
    return (tableau->rows + 1) * (tableau->columns + 1) * (overhead + limbs * limbs);
}

static Truth optimise(Tableau *tableau, uint32_t *solution, const Budget *budget) {
    const uint64_t untimed_work = 1000000000;
    uint64_t work = 0;
    for (size_t row; (row = choose_row(tableau)) != SIZE_MAX;) {
        size_t column = choose_column(tableau, row);
        if (column == SIZE_MAX)
            return TRUTH_NO;
        work += pivot_work(tableau);
        if (budget_check(budget) || (!budget->deadline && work > untimed_work))
            return TRUTH_UNKNOWN;
        pivot(tableau, row, column);
    }
    return read_solution(tableau, solution);
}

Truth simplex_solve(size_t rows, size_t columns, const int64_t *matrix, const int64_t *bounds,
                    uint32_t *solution, const Budget *budget) {
    const size_t bytes_a_cell = 64, count = (rows + 1) * (columns + 1);
    if (count > budget->memory / bytes_a_cell)
        return TRUTH_UNKNOWN;
    g_autofree size_t *variables = g_new(size_t, rows + columns + 1);
    for (size_t i = 0; i < rows + columns; i++)
        variables[i] = i;
    Tableau tableau = {.rows = rows,
                       .columns = columns,
                       .cells = g_new(mpz_t, count),
                       .row_variable = variables + columns,
                       .column_variable = variables};
    mpz_init_set_ui(tableau.divisor, 1);
    mpz_inits(tableau.first, tableau.second, NULL);
    for (size_t i = 0; i <= rows; i++)
        for (size_t k = 0; k <= columns; k++)
            mpz_init_set_si(cell(&tableau, i, k), i == rows     ? k < columns
                                                  : k < columns ? matrix[i * columns + k]
                                                                : -bounds[i]);
    Truth solved = optimise(&tableau, solution, budget);
    for (size_t i = 0; i < count; i++)
        mpz_clear(tableau.cells[i]);
    mpz_clears(tableau.divisor, tableau.first, tableau.second, NULL);
    g_free(tableau.cells);
    return solved;
}
