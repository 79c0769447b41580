// An overlap may be left out if a third left side lies strictly inside it: its two results are then
// connected through two shorter overlaps (Kapur, Musser and Narendran). A word that is reducible
// stays so, and so that holds to the end. The other overlaps of a left side are found by reading it
// without its first letter, and then reading on in every way until the index finds a rule.
#include "engine/completion/overlaps.h"

// One visit to every rule.
typedef struct {
    RuleSet *set;
    size_t length;     // of the longest overlap that is resolved
    size_t max_length; // of a side of a new rule
    bool has_longer;   // some overlap may be longer
    bool has_postponed;
    Numbers stack, found; // pairs of a state or a rule, and the letters read after the left side
} Pass;

static bool push_pair(RuleSet *set, Numbers *numbers, uint32_t first, uint32_t second) {
    if (!numbers_reserve(numbers, 2, &set->allocator))
        return rule_set_allocated(set, false);
    numbers->items[numbers->count++] = first;
    numbers->items[numbers->count++] = second;
    return true;
}

static void find_overlaps(Pass *pass, RuleId id) {
    RuleSet *set = pass->set;
    const GrowingIndex *index = &set->index;
    const SetRule rule = set->rules[id];
    Span left = rule_set_left(set, id);
    uint32_t start = 0;
    for (size_t i = 1; i < left.length; i++)
        start = target_number(growing_index_row(index, start)[left.letters[i]]);
    Numbers *stack = &pass->stack;
    stack->count = pass->found.count = 0;
    if (start)
        push_pair(set, stack, start, 0);
    uint64_t work = left.length;
    while (stack->count && !set->stop) {
        uint32_t extra = stack->items[--stack->count] + 1;
        const Target *row = growing_index_row(index, stack->items[--stack->count]);
        if (left.length + extra > pass->length) {
            pass->has_longer = true;
            continue;
        }
        work += index->letter_count;
        for (size_t letter = 0; letter < index->letter_count; letter++) {
            uint32_t number = target_number(row[letter]);
            if (!(row[letter] & TARGET_RULE)) {
                if (row[letter] & TARGET_EXTENDS || index->states[number].length > extra)
                    push_pair(set, stack, number, extra);
            } else if (set->rules[number].left_length > extra &&
                       (left.length + extra > rule.resolved_length ||
                        set->rules[number].birth >= rule.resolved_birth)) {
                push_pair(set, &pass->found, number, extra);
            }
        }
    }
    rule_set_spend(set, work);
}

static void visit(Pass *pass, RuleId id) {
    RuleSet *set = pass->set;
    if (set->rules[id].left_length >= pass->length) {
        pass->has_longer = true;
        return;
    }
    uint64_t births = set->births;
    bool is_resolved = true;
    rule_set_reduce_right(set, id);
    find_overlaps(pass, id);
    for (size_t i = 0; i < pass->found.count && !set->stop && !set->rules[id].is_displaced; i += 2)
        if (!set->rules[pass->found.items[i]].is_displaced)
            is_resolved &= rule_set_resolve(set, id, pass->found.items[i], pass->found.items[i + 1],
                                            MIN(pass->length, pass->max_length));
    pass->has_postponed |= !is_resolved;
    if (is_resolved) {
        set->rules[id].resolved_birth = births;
        set->rules[id].resolved_length = pass->length;
    }
}

void overlaps_resolve_all(RuleSet *set, size_t max_length) {
    Pass pass = {.set = set, .length = 2, .max_length = max_length};
    for (size_t stride = 1; !set->stop; pass.length += stride) {
        if (set->count > set->live_count * 3 / 2)
            rule_set_compact(set);
        uint64_t births = set->births;
        pass.has_longer = pass.has_postponed = false;
        for (RuleId id = 0; id < set->count && !set->stop; id++)
            if (!set->rules[id].is_displaced)
                visit(&pass, id);
        births = set->births - births;
        if (!births && !pass.has_longer && !pass.has_postponed)
            break;
        if (!births && !pass.has_longer && pass.length >= max_length && !set->stop)
            set->stop = STOP_LENGTH;
        stride = births > set->live_count / 8 ? 1 : MIN(2 * stride, pass.length / 4 + 1);
    }
    g_free(pass.stack.items);
    g_free(pass.found.items);
}
