#include "tools/checker/termination/by_letter.h"

// Of two first letters the lower is dropped, and its side then wins if the rest should tie.
static Descent compare(void *order, const PlainRule *rule) {
    const uint32_t *ranks = order;
    Descent on_tie = RULE_STAYS;
    size_t i = 0, j = 0;
    while (i < rule->left.length && j < rule->right.length) {
        uint32_t left = ranks[rule->left.letters[i]], right = ranks[rule->right.letters[j]];
        if (left != right)
            on_tie = left < right ? RULE_FALLS : RULE_GROWS;
        i += left <= right;
        j += right <= left;
    }
    return i < rule->left.length ? RULE_FALLS : j < rule->right.length ? RULE_GROWS : on_tie;
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    g_autofree uint32_t *ranks = read_by_letter(audit, goal, step, "ranks");
    return ranks && goal_remove(audit, goal, compare, ranks, true, results);
}

const StepKind STEP_RECURSIVE_PATH_ORDER = {"recursive-path-order", check};
