#include "tools/checker/termination/goal.h"

// Fewer than 2^32 letters of weight below 2^32 cannot overflow.
static uint64_t weigh(const uint32_t *weights, Text text) {
    uint64_t sum = 0;
    for (size_t i = 0; i < text.length; i++)
        sum += weights[text.letters[i]];
    return sum;
}

static Descent compare(void *weights, const PlainRule *rule) {
    uint64_t left = weigh(weights, rule->left), right = weigh(weights, rule->right);
    return left > right ? RULE_FALLS : left == right ? RULE_STAYS : RULE_GROWS;
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    const json_t *list = json_object_get(step, "weights");
    if (json_array_size(list) != goal->letter_count)
        return reject(audit->fault, "\"weights\" must list %zu numbers", goal->letter_count);
    g_autofree uint32_t *weights = g_new(uint32_t, goal->letter_count + 1);
    for (size_t i = 0; i < goal->letter_count; i++) {
        const json_t *weight = json_array_get(list, i);
        json_int_t value = json_integer_value(weight);
        if (!json_is_integer(weight) || value < 0 || value > UINT32_MAX)
            return reject(audit->fault, "the weight %s is no natural number below 2^32",
                          quote(weight).text);
        weights[i] = (uint32_t)value;
    }
    return goal_remove(audit, goal, compare, weights, true, results);
}

const StepKind STEP_WEIGHTS = {"weights", check};
