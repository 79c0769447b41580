// A step of u l v -> u r v is a step of l -> r.
#include "tools/checker/termination/goal.h"

static Text part(Text text, size_t start, size_t length) {
    return (Text){length ? text.letters + start : NULL, length};
}

static bool check(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results) {
    const json_t *lengths = json_object_get(step, "lengths");
    if (goal->pairs)
        return reject(audit->fault, "affixes are stripped only in a goal without pairs");
    if (json_array_size(lengths) != goal->rules->len)
        return reject(audit->fault, "\"lengths\" needs one entry for each rule");
    Goal *stripped = goal_new(goal->letter_count, false);
    g_ptr_array_add(results, stripped);
    for (size_t i = 0; i < goal->rules->len; i++) {
        Text left = rule_at(goal->rules, i)->left, right = rule_at(goal->rules, i)->right;
        const json_t *entry = json_array_get(lengths, i);
        int64_t most = MIN((int64_t)left.length - 1, (int64_t)right.length), prefix = 0, suffix = 0;
        if (!read_integer(json_array_get(entry, 0), 0, most, &prefix, audit->fault) ||
            !read_integer(json_array_get(entry, 1), 0, most - prefix, &suffix, audit->fault))
            return false;
        size_t start = (size_t)prefix, end = (size_t)suffix;
        if (!text_equal(part(left, 0, start), part(right, 0, start)) ||
            !text_equal(part(left, left.length - end, end), part(right, right.length - end, end)))
            return reject(audit->fault, "the sides of rule %zu do not share those ends", i + 1);
        goal_add(stripped, stripped->rules, part(left, start, left.length - start - end),
                 part(right, start, right.length - start - end));
    }
    return true;
}

const StepKind STEP_COMMON_AFFIXES = {"common-affixes", check};
