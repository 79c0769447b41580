#include "tools/checker/termination/by_letter.h"

typedef struct {
    const uint32_t *weights, *ranks;
} Order;

static Descent compare(void *context, const PlainRule *rule) {
    const Order *order = context;
    const Text left = rule->left, right = rule->right;
    uint64_t before = text_weight(order->weights, left), after = text_weight(order->weights, right);
    if (before != after)
        return before > after ? RULE_FALLS : RULE_GROWS;
    for (size_t i = 0; i < left.length && i < right.length; i++)
        if (left.letters[i] != right.letters[i])
            return order->ranks[left.letters[i]] > order->ranks[right.letters[i]] ? RULE_FALLS
                                                                                  : RULE_GROWS;
    if (left.length == right.length)
        return RULE_STAYS;
    return left.length > right.length ? RULE_FALLS : RULE_GROWS;
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    g_autofree uint32_t *weights = read_by_letter(audit, goal, step, "weights");
    g_autofree uint32_t *ranks = weights ? read_by_letter(audit, goal, step, "ranks") : NULL;
    if (!ranks)
        return false;
    // At most one letter passes the inner loop, so this takes linear time.
    for (size_t letter = 0; letter < goal->letter_count; letter++)
        for (size_t other = 0; !weights[letter] && other < goal->letter_count; other++)
            if (other != letter && ranks[other] >= ranks[letter])
                return reject(audit->fault, "a letter of weight 0 must rank above all others");
    return goal_remove(audit, goal, compare, &(Order){weights, ranks}, true, results);
}

const StepKind STEP_KNUTH_BENDIX_ORDER = {"knuth-bendix-order", check};
