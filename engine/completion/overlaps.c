// An overlap may be left out if a third left side lies strictly inside it: its two results are then
// connected through two shorter overlaps (Kapur, Musser and Narendran). A word that is reducible
// stays so, and so that holds to the end. The other overlaps of a left side are found by reading it
// without its first letter, and then reading on along each left side that has begun, until the
// index finds a rule.
#include "engine/completion/overlaps.h"

// A place on the way along the second left side of an overlap.
typedef struct {
    uint32_t prefix; // the state that is the second left side so far
    uint32_t read;   // the state after all that was read
    uint32_t extra;  // how many letters the next one lies past the first left side
} Cursor;

// One visit to every rule.
typedef struct {
    RuleSet *set;
    size_t length; // of the longest overlap that is resolved
    bool has_longer, has_postponed;
    Cursor *cursors;
    size_t cursor_capacity;
    Numbers found;       // pairs of a second rule and its `extra`
    Numbers heads, next; // the rules that wait, in a list for each size; rules count from 1 here
} Pass;

static bool reserve(Pass *pass, size_t cursors, size_t found) {
    BoundedAlloc *allocator = &pass->set->allocator;
    return (BOUNDED_RESERVE(allocator, pass->cursors, pass->cursor_capacity, cursors) &&
            numbers_reserve(&pass->found, 2 * found, allocator)) ||
           rule_set_allocated(pass->set, false);
}

static void find_overlaps(Pass *pass, RuleId id) {
    RuleSet *set = pass->set;
    const GrowingIndex *index = &set->index;
    const SetRule rule = set->rules[id];
    const size_t width = index->letter_count;
    Span left = rule_set_left(set, id);
    uint32_t start = 0;
    for (size_t i = 1; i < left.length; i++)
        start = target_number(growing_index_row(index, start)[left.letters[i]]);
    size_t count = pass->found.count = 0;
    if (!reserve(pass, left.length, 0))
        return;
    for (uint32_t state = start; state; state = index->states[state].fallback)
        pass->cursors[count++] = (Cursor){state, start, 1};
    uint64_t work = left.length;
    while (count && reserve(pass, count + width, width)) {
        Cursor at = pass->cursors[--count];
        size_t length = left.length + at.extra;
        const Target *along = growing_index_row(index, at.prefix),
                     *read = growing_index_row(index, at.read);
        bool goes_on = length<pass->length, is_new = length> rule.resolved_length;
        uint32_t *found = pass->found.items + pass->found.count, *end = found;
        size_t longer = count;
        // No branch depends on the letter, since none could be predicted.
        for (size_t letter = 0; letter < width; letter++) {
            Target target = along[letter];
            pass->cursors[longer] =
                (Cursor){target_number(target), target_number(read[letter]), at.extra + 1};
            longer += (target & TARGET_EXTENDS) / TARGET_EXTENDS & !(read[letter] & TARGET_RULE);
            end[0] = target_number(target);
            end += target >= (TARGET_RULE | TARGET_EXTENDS) ? 2 : 0;
        }
        pass->has_longer |= !goes_on && longer > count;
        count = goes_on ? longer : count;
        for (; found < end; found += 2) {
            uint32_t second = *found;
            pass->found.items[pass->found.count] = second;
            pass->found.items[pass->found.count + 1] = at.extra;
            pass->found.count += is_new || set->rules[second].birth >= rule.resolved_birth ? 2 : 0;
        }
        work += width;
    }
    rule_set_spend(set, work);
}

static void visit(Pass *pass, RuleId id) {
    RuleSet *set = pass->set;
    uint64_t births = set->births;
    bool is_resolved = true;
    pass->has_postponed |= !rule_set_reduce_right(set, id);
    find_overlaps(pass, id);
    for (size_t i = 0; i < pass->found.count && !set->stop && !set->rules[id].is_displaced; i += 2)
        if (!set->rules[pass->found.items[i]].is_displaced)
            is_resolved &=
                rule_set_resolve(set, id, pass->found.items[i], pass->found.items[i + 1]);
    pass->has_postponed |= !is_resolved;
    if (is_resolved) {
        set->rules[id].resolved_birth = births;
        set->rules[id].resolved_length = pass->length;
    }
}

// Puts a rule in the list of its size, unless it is too long for this pass, and returns that size.
// Large rules share the last list, in which the newest comes first.
static size_t enqueue(Pass *pass, RuleId id) {
    const SetRule *rule = &pass->set->rules[id];
    size_t size = MIN((size_t)rule->left_length + rule->right_length, pass->heads.count - 1);
    bool is_too_long = rule->left_length >= pass->length;
    pass->has_longer |= is_too_long && !rule->is_displaced;
    if (!rule_set_allocated(
            pass->set, numbers_push(&pass->next, pass->heads.items[size], &pass->set->allocator)) ||
        is_too_long)
        return SIZE_MAX;
    pass->heads.items[size] = id + 1;
    return size;
}

// The smallest rule that waits is visited next, also if it was made in this pass.
static void visit_all(Pass *pass) {
    RuleSet *set = pass->set;
    pass->has_longer = pass->has_postponed = false;
    pass->heads.count = pass->next.count = 0;
    while (pass->heads.count <= pass->length &&
           rule_set_allocated(set, numbers_push(&pass->heads, 0, &set->allocator)))
        continue;
    for (size_t size = 0; !set->stop;) {
        while (pass->next.count < set->count && !set->stop) {
            size_t added = enqueue(pass, (RuleId)pass->next.count);
            size = MIN(size, added);
        }
        while (size < pass->heads.count && !pass->heads.items[size])
            size++;
        if (size == pass->heads.count || set->stop)
            return;
        RuleId id = pass->heads.items[size] - 1;
        pass->heads.items[size] = pass->next.items[id];
        if (!set->rules[id].is_displaced)
            visit(pass, id);
    }
}

void overlaps_resolve_all(RuleSet *set, const Rules *relations, size_t max_length) {
    Pass pass = {.set = set, .length = 4};
    for (size_t stride = 1; !set->stop; pass.length += stride) {
        if (set->count > set->live_count * 3 / 2)
            rule_set_compact(set);
        uint64_t births = set->births;
        // Long rules are many and of little use, so they wait for a later pass.
        set->longest = MIN(max_length, pass.length * 3 / 4 + 1);
        if (set->has_dropped)
            rule_set_add_relations(set, relations);
        visit_all(&pass);
        births = set->births - births;
        pass.has_postponed |= set->goal && !rule_set_compare_goal(set);
        if (set->has_joined_goal)
            break;
        if (!births && !pass.has_longer && !pass.has_postponed && !set->has_dropped)
            break;
        if (!births && !pass.has_longer && set->longest == max_length && !set->stop)
            set->stop = STOP_LENGTH;
        stride = births > set->live_count / 8 ? 1 : MIN(2 * stride, pass.length / 4 + 1);
    }
    g_free(pass.cursors);
    g_free(pass.found.items);
    g_free(pass.heads.items);
    g_free(pass.next.items);
}
