// Removal by matrices over the integers and minus infinity, with maximum for sum and sum for
// product. `size` is the dimension, plus 100 times the largest entry if that is not to be the usual
// one. They pay most with pairs: dimensions 3 and 4 first, then 2 and 5.
//
// The evidence is "matrices": for each letter a square matrix, as a list of rows, with null for
// minus infinity. Entries may be negative, but the first is at least 0. There is no constant part.
// The one result lacks the pairs that fall or, in a problem without pairs, the rules that fall.
#include "engine/termination/matrices/search.h"

extern const Technique TECHNIQUE_ARCTIC_MATRICES;

static ProofStep *apply(Attempt *attempt) {
    const int dimension = (int)(attempt->size % 100), usual = MAX(2, 5 - dimension),
              most = attempt->size < 100 ? usual : (int)(attempt->size / 100 % 100);
    g_autofree Interpretation *matrices = NULL;
    bool is_cut_short = false;
    if (attempt->problem->pairs && dimension > 1) {
        const int64_t kept = attempt->work - attempt->work / 3;
        attempt->work -= kept;
        matrices = periodic_search(attempt, dimension, dimension * (most + 1));
        is_cut_short = attempt->work <= 0;
        attempt->work += kept;
    }
    if (!matrices)
        matrices = matrices_search(attempt, (MatrixShape){.is_arctic = true,
                                                          .dimension = (size_t)dimension,
                                                          .most_in_letter = most,
                                                          .most_in_product = most});
    if (!matrices && is_cut_short)
        attempt->work = MIN(attempt->work, 0);
    return interpretation_step(matrices, &TECHNIQUE_ARCTIC_MATRICES, attempt->problem);
}

static void explain(const ProofStep *step, GString *out) {
    g_string_append(out,
                    "Give each word the product of these arctic matrices, in which the maximum "
                    "takes the\nplace of the sum, and the sum that of the product:\n");
    interpretation_explain(step, out);
    g_string_append_printf(out,
                           "No step raises an entry, and the first entry is never below 0. Remove "
                           "the %s that\nlower every finite entry, since they apply only finitely "
                           "often.\n",
                           step->problem->pairs ? "pairs" : "rules");
}

const Technique TECHNIQUE_ARCTIC_MATRICES = {"arctic-matrices", apply, explain};
