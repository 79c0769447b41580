#include "tools/checker/termination/goal.h"

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    (void)goal, (void)step, (void)results;
    return reject(audit->fault, "this technique cannot be checked yet");
}

const StepKind STEP_MATCH_BOUNDS = {"match-bounds", check};
