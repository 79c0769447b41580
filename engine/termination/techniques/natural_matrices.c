// Removal by matrices over the natural numbers. `size` is the dimension, plus 100 times the largest
// entry of a product if that is not to be the usual one. Dimensions 3 and 4 pay with pairs, and 4
// and 5 without. Smaller ones are little more than weights.
//
// The evidence is "matrices": for each letter a square matrix, as a list of rows. The last row is
// (0 ... 0 1), so it is an affine map in one dimension less, with the last column as its constant
// part. Without pairs, the first entry is positive. The one result lacks the pairs whose top right
// entry falls or, in a problem without pairs, such rules.
#include "engine/termination/matrices/search.h"

extern const Technique TECHNIQUE_NATURAL_MATRICES;

static ProofStep *apply(Attempt *attempt) {
    const int dimension = (int)(attempt->size % 100), usual = MAX(3, 15 - 3 * dimension),
              most = attempt->size < 100 ? usual : (int)(attempt->size / 100 % 100);
    g_autofree Interpretation *matrices =
        matrices_search(attempt, (MatrixShape){.dimension = (size_t)dimension,
                                               .most_in_letter = most / 2 + 1,
                                               .most_in_product = most});
    return interpretation_step(matrices, &TECHNIQUE_NATURAL_MATRICES, attempt->problem);
}

static void explain(const ProofStep *step, GString *out) {
    g_string_append(out, "Give each word the product of these matrices:\n");
    interpretation_explain(step, out);
    g_string_append_printf(out,
                           "No step raises an entry. Remove the %s that lower the top right entry, "
                           "since they\napply only finitely often.\n",
                           step->problem->pairs ? "pairs" : "rules");
}

const Technique TECHNIQUE_NATURAL_MATRICES = {"natural-matrices", apply, explain};
