// With n letters, letter n + a is the marked copy of a. docs/reference/certificates.md has the
// proof.
#include "tools/checker/termination/goal.h"

static void add_pair(Goal *result, GHashTable *seen, Text left, Text suffix) {
    if (suffix.length < left.length && text_holds_at(left, left.length - suffix.length, suffix))
        return;
    g_autoptr(GArray) both = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    g_array_append_vals(both, left.letters, (unsigned)left.length);
    g_array_append_vals(both, suffix.letters, (unsigned)suffix.length);
    uint32_t *letters = (void *)both->data;
    letters[0] += (uint32_t)result->letter_count / 2;
    letters[left.length] += (uint32_t)result->letter_count / 2;
    if (g_hash_table_add(seen, g_bytes_new(letters, both->len * sizeof *letters)))
        goal_add(result, result->pairs, (Text){letters, left.length},
                 (Text){letters + left.length, suffix.length});
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    (void)step;
    if (goal->pairs || goal->letter_count > INT32_MAX)
        return reject(audit->fault, "the goal has pairs already, or too many letters");
    if (!allowance_has_room(audit->allowance, goal->letter_count, "the dependency pairs"))
        return false;
    Goal *result = goal_new(2 * goal->letter_count, true);
    g_ptr_array_add(results, result);
    g_autofree bool *is_defined = g_new0(bool, goal->letter_count + 1);
    for (size_t i = 0; i < goal->rules->len; i++) {
        const PlainRule *rule = rule_at(goal->rules, i);
        if (!rule->left.length)
            return reject(audit->fault, "rule %zu has an empty left side", i + 1);
        is_defined[rule->left.letters[0]] = true;
        goal_add(result, result->rules, rule->left, rule->right);
    }
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    size_t bytes = 0;
    for (size_t i = 0; i < goal->rules->len; i++) {
        const PlainRule *rule = rule_at(goal->rules, i);
        for (size_t start = 0; start < rule->right.length; start++) {
            const Text suffix = {rule->right.letters + start, rule->right.length - start};
            if (!is_defined[suffix.letters[0]])
                continue;
            bytes += 256 + 2 * sizeof(uint32_t) * (rule->left.length + suffix.length);
            if (!allowance_has_room(audit->allowance, bytes, "the dependency pairs") ||
                !allowance_has_time(audit->allowance))
                return false;
            add_pair(result, seen, rule->left, suffix);
        }
    }
    return true;
}

const StepKind STEP_DEPENDENCY_PAIRS = {"dependency-pairs", check};
