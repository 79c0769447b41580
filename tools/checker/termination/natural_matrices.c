// A rule that falls lowers the top right entry of a word's matrix, if the first entry for the
// letters before it is positive. No letter stands before a pair.
#include "tools/checker/termination/matrices.h"

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    g_auto(Matrices) matrices = {.audit = audit};
    if (!matrices_read(&matrices, json_object_get(step, "matrices"), goal->letter_count))
        return false;
    for (size_t letter = 0; !goal->pairs && letter < goal->letter_count; letter++)
        if (!matrices.letters[letter].at[0][0])
            return reject(audit->fault, "the first entry of matrix %zu is 0", letter + 1);
    return goal_remove(audit, goal, matrices_compare, &matrices, !goal->pairs, results);
}

const StepKind STEP_NATURAL_MATRICES = {"natural-matrices", check};
