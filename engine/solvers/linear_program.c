#include "engine/solvers/linear_program.h"

#include <Clp_C_Interface.h>
#include <dlfcn.h>
#include <gmp.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

// Linking Clp and the libraries under it would slow the start of every query.
#define EACH_FUNCTION(ROW)                                                                         \
    ROW(newModel)                                                                                  \
    ROW(deleteModel)                                                                               \
    ROW(setLogLevel)                                                                               \
    ROW(scaling)                                                                                   \
    ROW(addColumns)                                                                                \
    ROW(addRows)                                                                                   \
    ROW(setMaximumIterations)                                                                      \
    ROW(dual)                                                                                      \
    ROW(status)                                                                                    \
    ROW(numberIterations)                                                                          \
    ROW(primalColumnSolution)

typedef struct {
    bool is_loaded;
#define DECLARE(name) __typeof__(Clp_##name) *(name);
    EACH_FUNCTION(DECLARE)
} Clp;

static Clp loaded_clp;

static void load_clp(void) {
    Clp *clp = &loaded_clp;
    void *library = dlopen(QRW_CLP_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    if (!library)
        return;
    size_t missing = 0;
#define LOAD(name) missing += !(clp->name = (__typeof__(clp->name))dlsym(library, "Clp_" #name));
    EACH_FUNCTION(LOAD)
    clp->is_loaded = !missing;
}

static const Clp *clp_functions(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_clp);
    return &loaded_clp;
}

const char *linear_program_missing(void) {
    return clp_functions()->is_loaded ? NULL
                                      : "the solver for linear programs, Clp (" QRW_CLP_LIBRARY
                                        "), is not installed";
}

enum {
    CLP_OPTIMAL = 0,
    CLP_OUT_OF_ITERATIONS = 3,
    BYTES_AN_ENTRY = 400, // a row, a variable or a term, with its share of Clp's factors
    WORK_A_CALL = 100000,
    WORK_AN_ENTRY = 100,     // in each call
    WORK_A_BATCH = 100000000 // between looks at the budget
};

struct LinearProgram {
    GArray *costs, *least;      // of double
    GArray *starts;             // of CoinBigIndex: where each row starts, and the last one ends
    GArray *variables, *values; // the terms, as int and double
    Clp_Simplex *model;
    unsigned variables_given, rows_given; // to the model
    const double *solution;
};

LinearProgram *linear_program_new(void) {
    LinearProgram *program = g_new(LinearProgram, 1);
    *program = (LinearProgram){.costs = g_array_new(FALSE, FALSE, sizeof(double)),
                               .least = g_array_new(FALSE, FALSE, sizeof(double)),
                               .starts = g_array_new(FALSE, TRUE, sizeof(CoinBigIndex)),
                               .variables = g_array_new(FALSE, FALSE, sizeof(int)),
                               .values = g_array_new(FALSE, FALSE, sizeof(double))};
    g_array_set_size(program->starts, 1);
    return program;
}

void linear_program_free(LinearProgram *program) {
    if (program->model)
        clp_functions()->deleteModel(program->model);
    g_array_unref(program->costs);
    g_array_unref(program->least);
    g_array_unref(program->starts);
    g_array_unref(program->variables);
    g_array_unref(program->values);
    g_free(program);
}

uint32_t linear_program_add_variable(LinearProgram *program, double cost) {
    g_array_append_val(program->costs, cost);
    return program->costs->len - 1;
}

static int compare_terms(const void *first, const void *second) {
    const LinearTerm *a = first, *b = second;
    return (a->variable > b->variable) - (a->variable < b->variable);
}

void linear_program_add_row(LinearProgram *program, LinearTerm *terms, size_t count,
                            int32_t least) {
    if (count)
        qsort(terms, count, sizeof *terms, compare_terms);
    for (size_t i = 0; i < count; i++) {
        double sum = terms[i].coefficient;
        while (i + 1 < count && terms[i + 1].variable == terms[i].variable)
            sum += terms[++i].coefficient;
        if (sum == 0)
            continue;
        g_array_append_vals(program->variables, &(int){(int)terms[i].variable}, 1);
        g_array_append_vals(program->values, &sum, 1);
    }
    g_array_append_vals(program->least, &(double){least}, 1);
    g_array_append_vals(program->starts, &(CoinBigIndex){(CoinBigIndex)program->values->len}, 1);
}

static void update_model(LinearProgram *program, const Clp *clp) {
    if (!program->model) {
        program->model = clp->newModel();
        clp->setLogLevel(program->model, 0);
        clp->scaling(program->model, 0);
    }
    unsigned variables = program->costs->len - program->variables_given,
             rows = program->least->len - program->rows_given;
    g_autofree CoinBigIndex *empty = g_new0(CoinBigIndex, variables + 1);
    if (variables)
        clp->addColumns(program->model, (int)variables, NULL, NULL,
                        &g_array_index(program->costs, double, program->variables_given), empty,
                        &(int){0}, &(double){0});
    // Clp takes the first row to start at 0.
    const CoinBigIndex *ours = &g_array_index(program->starts, CoinBigIndex, program->rows_given);
    g_autofree CoinBigIndex *starts = g_new(CoinBigIndex, rows + 1);
    for (unsigned row = 0; row <= rows; row++)
        starts[row] = ours[row] - ours[0];
    if (rows)
        clp->addRows(program->model, (int)rows,
                     &g_array_index(program->least, double, program->rows_given), NULL, starts,
                     &g_array_index(program->variables, int, ours[0]),
                     &g_array_index(program->values, double, ours[0]));
    program->variables_given += variables;
    program->rows_given += rows;
}

static bool zero_is_solution(const LinearProgram *program) {
    for (unsigned row = 0; row < program->least->len; row++)
        if (g_array_index(program->least, double, row) > 0)
            return false;
    return true;
}

LinearOutcome linear_program_solve(LinearProgram *program, uint64_t *work, const Budget *budget,
                                   Stop *stop) {
    program->solution = NULL;
    if (zero_is_solution(program))
        return LINEAR_SOLVED;
    const Clp *clp = clp_functions();
    if (!clp->is_loaded || !program->values->len)
        return LINEAR_NO_SOLUTION;
    const uint64_t entries =
                       (uint64_t)program->costs->len + program->least->len + program->values->len,
                   call = WORK_A_CALL + entries * WORK_AN_ENTRY, iteration = 2000 + 5 * entries;
    const bool fits = entries < MIN(budget->memory / BYTES_AN_ENTRY, INT_MAX);
    for (int status = CLP_OUT_OF_ITERATIONS; status != CLP_OPTIMAL;) {
        if (status != CLP_OUT_OF_ITERATIONS)
            return LINEAR_NO_SOLUTION;
        if (*work < call + iteration)
            return LINEAR_OUT_OF_WORK;
        Stop cause = fits ? budget_check(budget) : STOP_MEMORY;
        if (cause) {
            *stop = cause;
            return LINEAR_STOPPED;
        }
        *work -= call;
        update_model(program, clp);
        const uint64_t batch = MAX(WORK_A_BATCH / iteration, 200);
        clp->setMaximumIterations(program->model, (int)MIN(batch, *work / iteration));
        clp->dual(program->model, 0);
        *work -= MIN(*work, iteration * (uint64_t)clp->numberIterations(program->model));
        status = clp->status(program->model);
    }
    program->solution = clp->primalColumnSolution(program->model);
    return LINEAR_SOLVED;
}

double linear_program_estimate(const LinearProgram *program, uint32_t variable) {
    return program->solution ? fmax(program->solution[variable], 0) : 0;
}

// The denominator of the first convergent of the continued fraction that is within `error`.
static double denominator_of(double value, double error) {
    double before = 0, denominator = 1, rest = value - floor(value);
    while (denominator <= INT32_MAX &&
           fabs(value * denominator - round(value * denominator)) > error * denominator) {
        double next = floor(1 / rest) * denominator + before;
        rest = 1 / rest - floor(1 / rest);
        before = denominator;
        denominator = next;
    }
    return denominator;
}

static bool satisfies_rows(const LinearProgram *program, const uint32_t *numerators,
                           uint32_t denominator) {
    const CoinBigIndex *starts = (const void *)program->starts->data;
    mpz_t sum, factor;
    mpz_inits(sum, factor, NULL);
    for (unsigned row = 0; row < program->least->len && mpz_sgn(sum) >= 0; row++) {
        mpz_set_d(factor, -g_array_index(program->least, double, row));
        mpz_mul_ui(sum, factor, denominator);
        for (CoinBigIndex i = starts[row]; i < starts[row + 1]; i++) {
            mpz_set_d(factor, g_array_index(program->values, double, i));
            mpz_addmul_ui(sum, factor, numerators[g_array_index(program->variables, int, i)]);
        }
    }
    bool satisfies = mpz_sgn(sum) >= 0;
    mpz_clears(sum, factor, NULL);
    return satisfies;
}

static bool round_within(const LinearProgram *program, double error, uint32_t *numerators,
                         uint32_t *denominator) {
    double common = 1;
    for (uint32_t i = 0; i < program->costs->len && common <= INT32_MAX; i++)
        common *= denominator_of(linear_program_estimate(program, i) * common, error * common);
    if (common > INT32_MAX)
        return false;
    *denominator = (uint32_t)common;
    for (uint32_t i = 0; i < program->costs->len; i++) {
        double numerator = round(linear_program_estimate(program, i) * common);
        if (numerator > INT32_MAX)
            return false;
        numerators[i] = (uint32_t)numerator;
    }
    return satisfies_rows(program, numerators, *denominator);
}

bool linear_program_exact(const LinearProgram *program, uint32_t *numerators,
                          uint32_t *denominator) {
    static const double errors[] = {1e-5, 1e-7, 1e-9, 1e-11};
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++)
        if (round_within(program, errors[i], numerators, denominator))
            return true;
    return false;
}
