#include "engine/completion/rule_set.h"

#include "engine/base/limits.h"

#include <string.h>

enum {
    WORK_BETWEEN_CHECKS = 1 << 16,
    MOST_SWELLING = 16 // of a word while it is rewritten; the recursive order allows any
};

void rule_set_init(RuleSet *set, size_t letter_count) {
    set->has_dropped = true;
    set->allocator.bytes_left = set->budget->memory;
    set->index = (GrowingIndex){.letter_count = letter_count, .allocator = &set->allocator};
    set->inverses = bounded_alloc(&set->allocator, letter_count, sizeof *set->inverses);
    rule_set_allocated(set, set->inverses && growing_index_reset(&set->index));
}

void rule_set_clear(RuleSet *set) {
    growing_index_clear(&set->index);
    g_free(set->rules);
    g_free(set->inverses);
    g_free(set->letters.items);
    g_free(set->displaced.items);
    g_free(set->source.items);
    g_free(set->spare.items);
    g_free(set->states);
    g_free(set->unread);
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

void rule_set_check_budget(RuleSet *set) {
    set->next_check = set->work + WORK_BETWEEN_CHECKS;
    set->stop = set->work > set->max_work ? STOP_STEPS : budget_check(set->budget);
    budget_report(set->budget, "rules", set->live_count, 0);
}

static Span span_of(const Numbers *numbers) {
    return (Span){numbers->items, numbers->count};
}

static bool append(RuleSet *set, Numbers *numbers, Span letters) {
    if (!numbers_reserve(numbers, letters.length, &set->allocator))
        return rule_set_allocated(set, false);
    for (size_t i = 0; i < letters.length; i++)
        numbers->items[numbers->count++] = letters.letters[i];
    return true;
}

static bool record_step(RuleSet *set, Branch *branch, size_t position, uint32_t equation) {
    return !set->derivation ||
           append(set, &branch->steps, (Span){(uint32_t[]){(uint32_t)position, equation}, 2});
}

// Makes room for a word of `length` letters, and as many pieces.
static bool make_room(RuleSet *set, Numbers *word, size_t length) {
    if (length > LIMIT_WORD_LETTERS)
        set->stop = STOP_LENGTH;
    return rule_set_allocated(
        set, BOUNDED_RESERVE(&set->allocator, word->items, word->capacity, length + 1) &&
                 BOUNDED_RESERVE(&set->allocator, set->states, set->state_capacity, length + 1) &&
                 BOUNDED_RESERVE(&set->allocator, set->unread, set->unread_capacity, length + 1));
}

// Makes the branch the normal word that leftmost reaches from the word `start` `end`. What has been
// read is normal, with a state after each letter, and the rest is a stack of pieces of rules.
// Returns false if the set stops, or the word swells too much for now.
static bool reduce(RuleSet *set, Branch *branch, Span start, Span end) {
    const Target *targets = set->index.targets;
    const size_t width = set->index.letter_count;
    size_t length = start.length + end.length, room = length, done = 0, pieces = end.length > 0;
    const size_t most = MOST_SWELLING * (length + set->longest);
    uint64_t work = length;
    if (!make_room(set, &branch->letters, room))
        return false;
    set->unread[0] = end;
    set->states[0] = 0;
    for (Span piece = start; piece.length || pieces;) {
        if (!piece.length)
            piece = set->unread[--pieces];
        Letter *letters = branch->letters.items;
        Target *states = set->states, target = states[done];
        do {
            Letter letter = letters[done++] = *piece.letters++;
            target = states[done] = targets[target_number(target) * width + letter];
        } while (--piece.length && !(target & TARGET_RULE));
        if (!(target & TARGET_RULE))
            continue;
        const SetRule *rule = &set->rules[target_number(target)];
        done -= rule->left_length;
        length = length - rule->left_length + rule->right_length;
        work += rule->right_length + 1;
        if ((length > room &&
             (length > most || !make_room(set, &branch->letters, room = length))) ||
            !record_step(set, branch, done, rule->equation))
            return false;
        set->unread[pieces] = piece;
        pieces += piece.length > 0;
        piece = (Span){set->letters.items + rule->right, rule->right_length};
        if (work > WORK_BETWEEN_CHECKS) {
            if (!rule_set_spend(set, work))
                return false;
            work = 0;
        }
    }
    branch->letters.count = done;
    return rule_set_spend(set, work);
}

// The same, after a first step by `equation` that has led to that word.
static bool follow(RuleSet *set, Branch *branch, size_t position, uint32_t equation, Span start,
                   Span end) {
    branch->steps.count = 0;
    return record_step(set, branch, position, equation) && reduce(set, branch, start, end);
}

static bool set_source(RuleSet *set, Span start, Span end) {
    set->source.count = 0;
    return append(set, &set->source, start) && append(set, &set->source, end);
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

// Where both branches have the same letter x at one end, and x has an inverse on that side, puts
// the inverse at that end of the source and cancels it in both. Returns whether it did.
static bool cancel(RuleSet *set, End end) {
    Branch *branches = set->branches;
    Letter outer[2];
    for (size_t side = 0; side < 2; side++) {
        const Numbers *word = &branches[side].letters;
        if (!word->count)
            return false;
        outer[side] = word->items[end == END_LEFT ? 0 : word->count - 1];
    }
    Inverse inverse = set->inverses[outer[0]][end];
    if (outer[0] != outer[1] || !inverse.is_known ||
        !append(set, &set->source, (Span){&inverse.letter, 1}))
        return false;
    if (end == END_LEFT) {
        memmove(set->source.items + 1, set->source.items, (set->source.count - 1) * sizeof(Letter));
        set->source.items[0] = inverse.letter;
    }
    for (Branch *branch = branches; branch < branches + 2; branch++) {
        Numbers *word = &branch->letters;
        word->count--;
        if (end == END_LEFT) {
            memmove(word->items, word->items + 1, word->count * sizeof(Letter));
            for (size_t i = 0; i < branch->steps.count; i += 2)
                branch->steps.items[i]++;
        }
        record_step(set, branch, end == END_LEFT ? 0 : word->count, inverse.equation);
    }
    return rule_set_spend(set, set->source.count);
}

// Turns u x = v into u = v y, where x y = y x = 1, if u is still the greater. Then u x reaches v
// through lesser words, and the equations of x and y are too short to be turned themselves.
static bool balance(RuleSet *set, Branch *left, Branch *right) {
    const Numbers *u = &left->letters, *v = &right->letters;
    if (set->order != WORD_ORDER_SHORTLEX || u->count < MAX(v->count, 1) + 2 ||
        (u->count == v->count + 2 && u->items[0] <= v->items[0]))
        return false;
    const Inverse *inverses = set->inverses[left->letters.items[left->letters.count - 1]];
    Span inverse = {&inverses[END_RIGHT].letter, 1};
    if (!inverses[END_RIGHT].is_known || !inverses[END_LEFT].is_known)
        return false;
    set->spare.count = 0;
    return append(set, &set->source, inverse) &&
           record_step(set, left, --left->letters.count, inverses[END_RIGHT].equation) &&
           append(set, &set->spare, span_of(&right->letters)) &&
           reduce(set, right, span_of(&set->spare), inverse);
}

// The branches must have reached different normal words.
static void add_rule(RuleSet *set) {
    Branch *left, *right;
    do {
        while (cancel(set, END_RIGHT) || cancel(set, END_LEFT))
            continue;
        bool second_is_left = word_order_compare(set->order, span_of(&set->branches[0].letters),
                                                 span_of(&set->branches[1].letters)) < 0;
        left = &set->branches[second_is_left];
        right = &set->branches[!second_is_left];
    } while (balance(set, left, right));
    if (set->stop)
        return;
    SetRule rule = {.left = (uint32_t)set->letters.count,
                    .left_length = (uint32_t)left->letters.count,
                    .birth = set->births++};
    size_t known = set->displaced.count;
    uint64_t visits = set->index.visits;
    if (!append(set, &set->letters, span_of(&left->letters)) ||
        !conclude(set, &rule, left, right) ||
        !rule_set_allocated(
            set, BOUNDED_RESERVE(&set->allocator, set->rules, set->capacity, set->count + 1) &&
                     growing_index_add(&set->index, span_of(&left->letters), (RuleId)set->count,
                                       &set->displaced)))
        return;
    set->rules[set->count++] = rule;
    set->live_count++;
    if (rule.left_length == 2 && !rule.right_length) {
        const Letter *pair = left->letters.items;
        set->inverses[pair[0]][END_RIGHT] = (Inverse){true, pair[1], rule.equation};
        set->inverses[pair[1]][END_LEFT] = (Inverse){true, pair[0], rule.equation};
    }
    for (; known < set->displaced.count; known++, set->live_count--)
        set->rules[set->displaced.items[known]].is_displaced = true;
    if (set->live_count > set->max_rules)
        set->stop = STOP_STEPS;
    rule_set_spend(set, set->index.visits - visits);
}

static size_t longer_branch(const RuleSet *set) {
    return MAX(set->branches[0].letters.count, set->branches[1].letters.count);
}

static void add_equation(RuleSet *set, Span left, Span right, uint32_t equation) {
    set->branches[0].steps.count = 0;
    bool is_reduced = reduce(set, &set->branches[0], left, (Span){0}) &&
                      follow(set, &set->branches[1], 0, equation, right, (Span){0});
    if (is_reduced && branches_agree(set))
        return;
    if (!is_reduced || longer_branch(set) > MAX(set->longest, MAX(left.length, right.length)))
        set->has_dropped = true;
    else if (set_source(set, left, (Span){0}))
        add_rule(set);
}

static void restore_displaced(RuleSet *set) {
    for (size_t i = 0; i < set->displaced.count && !set->stop; i++) {
        RuleId id = set->displaced.items[i];
        add_equation(set, rule_set_left(set, id), rule_set_right(set, id), set->rules[id].equation);
    }
    set->displaced.count = 0;
}

void rule_set_add_relations(RuleSet *set, const Rules *relations) {
    for (RuleId id = 0; id < set->count; id++)
        set->rules[id].resolved_length = 0;
    set->has_dropped = false;
    for (RuleId id = 0; id < relations->count && !set->stop; id++) {
        add_equation(set, rules_left(relations, id), rules_right(relations, id), id);
        restore_displaced(set);
    }
}

bool rule_set_resolve(RuleSet *set, RuleId first, RuleId second, size_t extra) {
    Span left = rule_set_left(set, first), other = rule_set_left(set, second),
         before = {left.letters, left.length + extra - other.length},
         after = {other.letters + other.length - extra, extra};
    if (!follow(set, &set->branches[0], 0, set->rules[first].equation, rule_set_right(set, first),
                after) ||
        !follow(set, &set->branches[1], before.length, set->rules[second].equation, before,
                rule_set_right(set, second)))
        return false;
    if (branches_agree(set))
        return true;
    if (longer_branch(set) > set->longest)
        return false;
    if (set_source(set, left, after))
        add_rule(set);
    restore_displaced(set);
    return true;
}

bool rule_set_reduce_right(RuleSet *set, RuleId id) {
    Branch *right = &set->branches[1];
    set->branches[0].steps.count = 0;
    return follow(set, right, 0, set->rules[id].equation, rule_set_right(set, id), (Span){0}) &&
           (span_equal(span_of(&right->letters), rule_set_right(set, id)) ||
            (right->letters.count <= MAX(set->longest, set->rules[id].right_length) &&
             set_source(set, rule_set_left(set, id), (Span){0}) &&
             conclude(set, &set->rules[id], &set->branches[0], right)));
}

bool rule_set_compare_goal(RuleSet *set) {
    for (size_t side = 0; side < 2; side++) {
        set->branches[side].steps.count = 0;
        if (!reduce(set, &set->branches[side], set->goal[side], (Span){0}))
            return false;
    }
    set->has_joined_goal = branches_agree(set);
    return true;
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
