#include "tools/checker/termination/goal.h"

static uint32_t *reversed(Text text) {
    uint32_t *letters = g_new(uint32_t, text.length + 1);
    for (size_t i = 0; i < text.length; i++)
        letters[i] = text.letters[text.length - 1 - i];
    return letters;
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    (void)step;
    if (goal->pairs)
        return reject(audit->fault, "a goal with pairs has no mirror image");
    Goal *image = goal_new(goal->letter_count, false);
    g_ptr_array_add(results, image);
    for (size_t i = 0; i < goal->rules->len; i++) {
        const PlainRule *rule = rule_at(goal->rules, i);
        g_autofree uint32_t *left = reversed(rule->left);
        g_autofree uint32_t *right = reversed(rule->right);
        goal_add(image, image->rules, (Text){left, rule->left.length},
                 (Text){right, rule->right.length});
    }
    return true;
}

const StepKind STEP_MIRROR = {"mirror", check};
