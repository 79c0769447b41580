// Match bounds on the right sides of forward closures. The theorem on forward closures is about
// termination of all rules, so it says nothing of a goal with pairs.
#include "tools/checker/certificates/heights.h"
#include "tools/checker/termination/goal.h"

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    if (goal->pairs)
        return reject(audit->fault, "match bounds need a goal without pairs");
    g_autofree bool *unbounded = g_new0(bool, goal->rules->len);
    HeightClaim claim = {rule_at(goal->rules, 0), goal->rules->len, goal->letter_count, false};
    if (!heights_check(audit, &claim, step, unbounded))
        return false;
    Goal *rest = goal_new(goal->letter_count, false);
    g_ptr_array_add(results, rest);
    for (size_t i = 0; i < claim.rule_count; i++)
        if (unbounded[i])
            goal_add(rest, rest->rules, claim.rules[i].left, claim.rules[i].right);
    return true;
}

const StepKind STEP_MATCH_BOUNDS = {"match-bounds", check};
