// Every step lowers the top right entry of a word's matrix. That entry is a sum over paths from the
// first index to the last, and a path that can wait at k + 1 indices is taken in at most C(p, k)
// ways by a word of p letters.
#include "engine/growth/triangular.h"

#include "engine/termination/matrices/search.h"

enum {
    MOST_DIMENSION = 7, // with MOST_IN_LETTER, it keeps the weights of paths small
    MOST_IN_LETTER = 3,
    MOST_IN_PRODUCT = 6,
    SPARE_DIMENSIONS = 2,
    WORK_PER_MICROSECOND = 1000
};

static int64_t greatest_entry(Interpretation *matrices, size_t row, size_t column) {
    int64_t greatest = 0;
    for (size_t letter = 0; letter < matrices->letter_count; letter++)
        greatest = MAX(greatest, interpretation_row(matrices, letter, row)[column]);
    return greatest;
}

// Adds weight * C(p, k).
static void add_binomial(UpperBound *bound, int64_t weight, unsigned k) {
    long falling[MOST_DIMENSION + 1] = {1}; // p (p - 1) ... (p - k + 1)
    unsigned long factorial = 1;
    for (unsigned i = 0; i < k; factorial *= ++i)
        for (unsigned power = k + 1; power--;)
            falling[power] = (power ? falling[power - 1] : 0) - (long)i * falling[power];
    mpq_t term;
    mpq_init(term);
    for (unsigned power = 0; power <= k; power++) {
        mpq_set_si(term, weight * falling[power], factorial);
        mpq_canonicalize(term);
        mpq_add(bound->coefficients[power], bound->coefficients[power], term);
    }
    mpq_clear(term);
    bound->degree = MAX(bound->degree, k);
}

static UpperBound *bound_of(Interpretation *matrices) {
    // By last index, and by the number of later indices than the first at which they can wait.
    int64_t paths[MOST_DIMENSION][MOST_DIMENSION + 1] = {{1}};
    for (size_t to = 1; to < matrices->dimension; to++)
        for (size_t from = 0; from < to; from++)
            for (size_t k = 0; k <= from; k++)
                paths[to][k + (size_t)greatest_entry(matrices, to, to)] +=
                    paths[from][k] * greatest_entry(matrices, from, to);
    UpperBound *bound = g_new0(UpperBound, 1);
    for (unsigned k = 0; k <= GROWTH_MOST_DEGREE; k++)
        mpq_init(bound->coefficients[k]);
    for (unsigned k = 0; k < matrices->dimension; k++)
        if (paths[matrices->dimension - 1][k])
            add_binomial(bound, paths[matrices->dimension - 1][k], k);
    return bound;
}

static UpperBound *find(const System *system, Attempt *attempt, unsigned degree) {
    g_autofree Interpretation *matrices =
        matrices_search(attempt, (MatrixShape){.dimension = attempt->size,
                                               .most_in_letter = MOST_IN_LETTER,
                                               .most_in_product = MOST_IN_PRODUCT,
                                               .diagonal_ones = (int)degree + 1});
    g_autoptr(ProofStep) step = interpretation_step(matrices, NULL, attempt->problem);
    if (!step || !problem_is_solved(step->results->pdata[0]))
        return NULL;
    g_auto(Word) letters = {0};
    for (Letter letter = 0; letter < system_letter_count(system); letter++)
        word_push(&letters, letter);
    UpperBound *bound = bound_of(matrices);
    bound->certificate = json_pack("{ss so so}", "kind", "triangular-matrices", "letters",
                                   certificate_word(system, word_span(&letters)), "matrices",
                                   interpretation_spell(matrices));
    return bound;
}

// Low degrees come first, and no search takes more than half of the work that is left.
UpperBound *triangular_growth(const System *system, unsigned degree, uint64_t work,
                              const Budget *budget) {
    g_autoptr(Problem) problem = problem_of_system(system);
    int64_t left = (int64_t)(work / WORK_PER_MICROSECOND);
    UpperBound *bound = NULL;
    for (unsigned tried = 1; !bound && tried <= MIN(degree, MOST_DIMENSION - 1); tried++)
        for (unsigned spare = 0; !bound && spare <= SPARE_DIMENSIONS; spare++) {
            Attempt attempt = {problem, tried + 1 + spare, left / 2, budget};
            if (attempt.size > MOST_DIMENSION || attempt.work <= 0 || budget_check(budget))
                break;
            left -= attempt.work;
            bound = find(system, &attempt, tried);
            left += attempt.work;
        }
    return bound;
}
