// The first entry of a word's matrix is at least 0, and a rule that falls lowers it.
#include "tools/checker/termination/matrices.h"

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    g_auto(Matrices) matrices = {.audit = audit, .is_arctic = true};
    return matrices_read(&matrices, json_object_get(step, "matrices"), goal->letter_count) &&
           goal_remove(audit, goal, matrices_compare, &matrices, !goal->pairs, results);
}

const StepKind STEP_ARCTIC_MATRICES = {"arctic-matrices", check};
