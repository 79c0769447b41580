#include "engine/termination/ordering.h"

#include "engine/termination/precedence.h"
#include "engine/termination/problem.h"
#include "engine/termination/weighting.h"

void ordering_free(Ordering *ordering) {
    if (!ordering)
        return;
    g_ptr_array_unref(ordering->weightings);
    g_free(ordering->precedence);
    g_free(ordering);
}

int ordering_decreases(const Ordering *ordering, Span left, Span right) {
    int stage = 0;
    for (; stage < (int)ordering->weightings->len; stage++) {
        const uint32_t *weights = ordering->weightings->pdata[stage];
        if (span_weight(weights, left) != span_weight(weights, right))
            return span_weight(weights, left) > span_weight(weights, right) ? stage : -1;
    }
    if (!ordering->precedence || left.length < right.length)
        return -1;
    if (left.length > right.length)
        return stage;
    for (size_t i = 0; i < left.length; i++) {
        size_t at = ordering->from_right ? left.length - 1 - i : i;
        if (left.letters[at] != right.letters[at])
            return ordering->precedence[left.letters[at]] > ordering->precedence[right.letters[at]]
                       ? stage
                       : -1;
    }
    return -1;
}

static bool decreases_all(const Ordering *ordering, const Rules *rules) {
    for (RuleId id = 0; id < rules->count; id++)
        if (ordering_decreases(ordering, rules_left(rules, id), rules_right(rules, id)) < 0)
            return false;
    return true;
}

static void remove_settled(const Ordering *ordering, const Rules *rules, GArray *open) {
    unsigned kept = 0;
    for (unsigned i = 0; i < open->len; i++) {
        RuleId id = g_array_index(open, RuleId, i);
        if (ordering_decreases(ordering, rules_left(rules, id), rules_right(rules, id)) < 0)
            g_array_index(open, RuleId, kept++) = id;
    }
    g_array_set_size(open, kept);
}

// Removing rules never stands in the way of a later comparison, so no choice needs undoing.
Ordering *ordering_find(const System *system, const Budget *budget) {
    g_autoptr(Ordering) ordering = g_new0(Ordering, 1);
    ordering->weightings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) open = rules_by_left_side(system->rules);
    do {
        for (int side = 0; side < 2 && !ordering->precedence; side++) {
            ordering->from_right = side;
            ordering->precedence = precedence_find(system, open, ordering->from_right);
        }
        uint32_t *weights = ordering->precedence ? NULL : weighting_find(system, open, budget);
        if (!weights)
            break;
        g_ptr_array_add(ordering->weightings, weights);
        remove_settled(ordering, system->rules, open);
    } while (open->len);
    return decreases_all(ordering, system->rules) ? g_steal_pointer(&ordering) : NULL;
}
