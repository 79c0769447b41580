#include "engine/core/rules.h"

Rules *rules_new(void) {
    return g_new0(Rules, 1);
}

void rules_free(Rules *rules) {
    if (!rules)
        return;
    g_free(rules->items);
    word_clear(&rules->sides);
    g_free(rules);
}

RuleId rules_add(Rules *rules, Span left, Span right) {
    if (rules->count == rules->capacity) {
        rules->capacity += rules->capacity / 2 + 16;
        rules->items = g_renew(Rule, rules->items, rules->capacity);
    }
    rules->items[rules->count] =
        (Rule){(uint32_t)rules->sides.length, (uint32_t)left.length, (uint32_t)right.length};
    word_append(&rules->sides, left);
    word_append(&rules->sides, right);
    return (RuleId)rules->count++;
}

static int by_left_side(const void *a, const void *b, void *rules) {
    return span_compare(rules_left(rules, *(const RuleId *)a),
                        rules_left(rules, *(const RuleId *)b));
}

GArray *rules_by_left_side(const Rules *rules) {
    GArray *sorted = g_array_sized_new(FALSE, FALSE, sizeof(RuleId), (unsigned)rules->count + 1);
    for (RuleId id = 0; id < rules->count; id++)
        g_array_append_val(sorted, id);
    g_array_sort_with_data(sorted, by_left_side, (void *)rules); // a stable sort
    return sorted;
}

Shape rules_shape(const Rules *rules) {
    Shape shape = {.lefts_are_pairs = true};
    for (size_t i = 0; i < rules->count; i++) {
        const Rule *rule = &rules->items[i];
        shape.longest_left = MAX(shape.longest_left, rule->left_length);
        shape.longest_right = MAX(shape.longest_right, rule->right_length);
        shape.lefts_are_pairs &= rule->left_length == 2;
        shape.lengthens |= rule->right_length > rule->left_length;
        shape.shortens |= rule->right_length < rule->left_length;
    }
    return shape;
}
