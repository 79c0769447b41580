#include "engine/completion/rule_set.h"

#include "engine/base/limits.h"

#include <string.h>

enum {
    WORK_BETWEEN_CHECKS = 1 << 16
};

void rule_set_init(RuleSet *set, size_t letter_count) {
    set->allocator.bytes_left = set->budget->memory;
    set->index = (GrowingIndex){.letter_count = letter_count, .allocator = &set->allocator};
    rule_set_allocated(set, growing_index_reset(&set->index));
}

void rule_set_clear(RuleSet *set) {
    growing_index_clear(&set->index);
    g_free(set->rules);
    g_free(set->letters.items);
    g_free(set->displaced.items);
    g_free(set->source.items);
    g_free(set->states.items);
    for (size_t side = 0; side < 2; side++) {
        g_free(set->branches[side].letters.items);
        g_free(set->branches[side].steps.items);
    }
}

bool rule_set_allocated(RuleSet *set, bool succeeded) {
    if (!succeeded && !set->stop)
        set->stop = STOP_MEMORY;
    return !set->stop;
}

bool rule_set_spend(RuleSet *set, uint64_t work) {
    set->work += work;
    if (set->work >= set->next_check && !set->stop) {
        set->next_check = set->work + WORK_BETWEEN_CHECKS;
        set->stop = set->work > set->max_work ? STOP_STEPS : budget_check(set->budget);
        budget_report(set->budget, "rules", set->live_count, 0);
    }
    return !set->stop;
}

static Span span_of(const Numbers *numbers) {
    return (Span){numbers->items, numbers->count};
}

static bool append(RuleSet *set, Numbers *numbers, Span letters) {
    if (!numbers_reserve(numbers, letters.length, &set->allocator))
        return rule_set_allocated(set, false);
    if (letters.length)
        memcpy(numbers->items + numbers->count, letters.letters, letters.length * sizeof(Letter));
    numbers->count += letters.length;
    return true;
}

static bool record_step(RuleSet *set, Branch *branch, size_t position, uint32_t equation) {
    return !set->derivation ||
           append(set, &branch->steps, (Span){(uint32_t[]){(uint32_t)position, equation}, 2});
}

// Moves the letters from `unread` on further back by `gap`.
static bool widen(RuleSet *set, Numbers *word, size_t unread, size_t gap) {
    if (word->count > LIMIT_WORD_LETTERS)
        set->stop = STOP_LENGTH;
    if (!rule_set_allocated(
            set, numbers_reserve(word, gap, &set->allocator) &&
                     numbers_reserve(&set->states, word->count + gap + 1, &set->allocator)))
        return false;
    memmove(word->items + unread + gap, word->items + unread,
            (word->count - unread) * sizeof(Letter));
    word->count += gap;
    return true;
}

// Rewrites in place. The first `done` letters are a normal word, with the state after each in
// `states`, and those from `unread` on are still to come. A right side goes into the gap between.
static bool reduce(RuleSet *set, Branch *branch) {
    Numbers *word = &branch->letters;
    if (!rule_set_allocated(set, numbers_reserve(&set->states, word->count + 1, &set->allocator)))
        return false;
    const Target *targets = set->index.targets;
    const size_t width = set->index.letter_count;
    size_t done = 0, unread = 0;
    uint64_t work = word->count;
    set->states.items[0] = 0;
    for (;;) {
        Letter *letters = word->items;
        uint32_t *states = set->states.items;
        Target target = states[done];
        for (size_t end = word->count; unread < end && !(target & TARGET_RULE);) {
            Letter letter = letters[done++] = letters[unread++];
            target = states[done] = targets[target_number(target) * width + letter];
        }
        if (!(target & TARGET_RULE))
            break;
        const SetRule *rule = &set->rules[target_number(target)];
        size_t length = rule->right_length;
        done -= rule->left_length;
        if (unread - done < length) {
            size_t gap = length + word->count / 2;
            if (!widen(set, word, unread, gap))
                return false;
            unread += gap;
        }
        unread -= length;
        memcpy(word->items + unread, set->letters.items + rule->right, length * sizeof(Letter));
        if (!record_step(set, branch, done, rule->equation))
            return false;
        work += length + 1;
        if (work > WORK_BETWEEN_CHECKS) {
            if (!rule_set_spend(set, work))
                return false;
            work = 0;
        }
    }
    word->count = done;
    return rule_set_spend(set, work);
}

// Makes the source the word `start` followed by `end`, and both branches empty.
static bool begin(RuleSet *set, Span start, Span end) {
    set->source.count = 0;
    for (size_t side = 0; side < 2; side++)
        set->branches[side].letters.count = set->branches[side].steps.count = 0;
    return append(set, &set->source, start) && append(set, &set->source, end);
}

// Takes a first step from the source, by an equation with that right side, and then reduces.
static bool follow(RuleSet *set, Branch *branch, size_t position, size_t left_length, Span right,
                   uint32_t equation) {
    Span source = span_of(&set->source);
    return append(set, &branch->letters, (Span){source.letters, position}) &&
           append(set, &branch->letters, right) &&
           append(set, &branch->letters, span_from(source, position + left_length)) &&
           record_step(set, branch, position, equation) && reduce(set, branch);
}

static bool follow_rule(RuleSet *set, Branch *branch, size_t position, RuleId id) {
    return follow(set, branch, position, set->rules[id].left_length, rule_set_right(set, id),
                  set->rules[id].equation);
}

// Makes `right` the right side of a rule whose left side `left` has reached.
static bool conclude(RuleSet *set, SetRule *rule, const Branch *left, const Branch *right) {
    Lemma lemma = {span_of(&set->source), {span_of(&left->steps), span_of(&right->steps)}};
    size_t start = set->letters.count;
    if (!append(set, &set->letters, span_of(&right->letters)) ||
        !rule_set_allocated(
            set, set->letters.count <= UINT32_MAX &&
                     (!set->derivation ||
                      derivation_add(set->derivation, lemma, &rule->equation, &set->allocator))))
        return false;
    rule->right = (uint32_t)start;
    rule->right_length = (uint32_t)right->letters.count;
    return true;
}

static bool branches_agree(const RuleSet *set) {
    return span_equal(span_of(&set->branches[0].letters), span_of(&set->branches[1].letters));
}

// The branches must have reached different normal words.
static void add_rule(RuleSet *set) {
    bool second_is_left = word_order_compare(set->order, span_of(&set->branches[0].letters),
                                             span_of(&set->branches[1].letters)) < 0;
    const Branch *left = &set->branches[second_is_left], *right = &set->branches[!second_is_left];
    SetRule rule = {.left = (uint32_t)set->letters.count,
                    .left_length = (uint32_t)left->letters.count,
                    .birth = set->births++};
    size_t known = set->displaced.count;
    if (!append(set, &set->letters, span_of(&left->letters)) ||
        !conclude(set, &rule, left, right) ||
        !rule_set_allocated(
            set, BOUNDED_RESERVE(&set->allocator, set->rules, set->capacity, set->count + 1) &&
                     growing_index_add(&set->index, span_of(&left->letters), (RuleId)set->count,
                                       &set->displaced)))
        return;
    set->rules[set->count++] = rule;
    set->live_count++;
    for (; known < set->displaced.count; known++, set->live_count--)
        set->rules[set->displaced.items[known]].is_displaced = true;
    if (set->live_count > set->max_rules)
        set->stop = STOP_STEPS;
}

static void add_equation(RuleSet *set, Span left, Span right, uint32_t equation) {
    if (begin(set, left, (Span){0}) && append(set, &set->branches[0].letters, left) &&
        reduce(set, &set->branches[0]) &&
        follow(set, &set->branches[1], 0, left.length, right, equation) && !branches_agree(set))
        add_rule(set);
}

static void restore_displaced(RuleSet *set) {
    for (size_t i = 0; i < set->displaced.count && !set->stop; i++) {
        RuleId id = set->displaced.items[i];
        add_equation(set, rule_set_left(set, id), rule_set_right(set, id), set->rules[id].equation);
    }
    set->displaced.count = 0;
}

void rule_set_add_relation(RuleSet *set, Span left, Span right, uint32_t equation) {
    add_equation(set, left, right, equation);
    restore_displaced(set);
}

bool rule_set_resolve(RuleSet *set, RuleId first, RuleId second, size_t extra, size_t longest) {
    Span end = rule_set_left(set, second);
    if (!begin(set, rule_set_left(set, first), span_from(end, end.length - extra)) ||
        !follow_rule(set, &set->branches[0], 0, first) ||
        !follow_rule(set, &set->branches[1], set->source.count - end.length, second) ||
        branches_agree(set))
        return true;
    if (MAX(set->branches[0].letters.count, set->branches[1].letters.count) > longest)
        return false;
    add_rule(set);
    restore_displaced(set);
    return true;
}

void rule_set_reduce_right(RuleSet *set, RuleId id) {
    Branch *right = &set->branches[1];
    if (begin(set, rule_set_left(set, id), (Span){0}) && follow_rule(set, right, 0, id) &&
        !span_equal(span_of(&right->letters), rule_set_right(set, id)))
        conclude(set, &set->rules[id], &set->branches[0], right);
}

static int compare_lefts(const void *a, const void *b, void *letters) {
    const SetRule *first = a, *second = b;
    return word_order_compare(WORD_ORDER_SHORTLEX,
                              (Span){(Letter *)letters + first->left, first->left_length},
                              (Span){(Letter *)letters + second->left, second->left_length});
}

void rule_set_sort(RuleSet *set) {
    size_t kept = 0;
    for (size_t id = 0; id < set->count; id++)
        if (!set->rules[id].is_displaced)
            set->rules[kept++] = set->rules[id];
    set->count = kept;
    g_qsort_with_data(set->rules, (int)kept, sizeof(SetRule), compare_lefts, set->letters.items);
}

void rule_set_compact(RuleSet *set) {
    rule_set_sort(set);
    size_t total = 0;
    for (RuleId id = 0; id < set->count; id++)
        total += (size_t)set->rules[id].left_length + set->rules[id].right_length;
    Numbers letters = {0};
    if (!rule_set_allocated(set, numbers_reserve(&letters, total, &set->allocator)))
        return;
    for (RuleId id = 0; id < set->count; id++) {
        uint32_t start = (uint32_t)letters.count;
        append(set, &letters, rule_set_left(set, id));
        append(set, &letters, rule_set_right(set, id));
        set->rules[id].left = start;
        set->rules[id].right = start + set->rules[id].left_length;
    }
    bounded_free(&set->allocator, set->letters.items, set->letters.capacity, sizeof(Letter));
    set->letters = letters;
    rule_set_allocated(set, growing_index_reset(&set->index));
    for (RuleId id = 0; id < set->count && rule_set_spend(set, set->rules[id].left_length); id++)
        rule_set_allocated(
            set, growing_index_add(&set->index, rule_set_left(set, id), id, &set->displaced));
}
