// The rules of a completion under way. Each decreases the order, and no left side contains another.
#ifndef QRW_ENGINE_COMPLETION_RULE_SET_H
#define QRW_ENGINE_COMPLETION_RULE_SET_H

#include "engine/base/budget.h"
#include "engine/completion/derivation.h"
#include "engine/completion/word_order.h"

typedef struct {
    uint32_t left, right; // where the sides start in `letters`
    uint32_t left_length, right_length;
    uint32_t equation; // in the derivation
    bool is_displaced; // by a rule whose left side lies within its own
    uint64_t birth;    // how many rules were made before it
    // Its overlaps have been resolved if they have at most `resolved_length` letters, and their
    // second rule was born before `resolved_birth`.
    uint64_t resolved_birth;
    size_t resolved_length;
} SetRule;

// One of the two words of an equation, while it is rewritten.
typedef struct {
    Numbers letters;
    Numbers steps; // as in a Lemma, if there is a derivation
} Branch;

typedef enum {
    END_LEFT,
    END_RIGHT
} End;

// A letter that cancels another from one side, by that equation.
typedef struct {
    bool is_known;
    Letter letter;
    uint32_t equation;
} Inverse;

typedef struct {
    WordOrder order;
    const Budget *budget;
    size_t max_rules;
    uint64_t max_work;      // in letters read and states visited
    Derivation *derivation; // optional
    const Span *goal;       // optional: two words, whose equality ends the work

    BoundedAlloc allocator;
    GrowingIndex index;
    SetRule *rules; // with the displaced ones, until the set is compacted
    size_t count, capacity, live_count;
    uint64_t births;
    size_t longest;   // side that a rule may gain for now
    bool has_dropped; // an equation that grew longer, so the relations must be added again
    Numbers letters;
    Inverse (*inverses)[2]; // by letter and End
    Numbers displaced;      // rules whose equations have yet to be added again
    Numbers source;         // the word from which both branches come
    Numbers spare;          // a copy of a branch that is read again
    Branch branches[2];
    Target *states; // these two serve the rewriting of a branch
    Span *unread;
    size_t state_capacity, unread_capacity;
    uint64_t work, next_check;
    bool has_joined_goal; // the branches then hold the steps from its two words
    Stop stop;            // once it is set, only the rules may be read
} RuleSet;

// For a set whose first six members are filled in, and the others zero.
void rule_set_init(RuleSet *set, size_t letter_count);
void rule_set_clear(RuleSet *set);

static inline Span rule_set_left(const RuleSet *set, RuleId id) {
    return (Span){set->letters.items + set->rules[id].left, set->rules[id].left_length};
}

static inline Span rule_set_right(const RuleSet *set, RuleId id) {
    return (Span){set->letters.items + set->rules[id].right, set->rules[id].right_length};
}

// Stops the set unless an allocation has `succeeded`. Returns whether it goes on.
bool rule_set_allocated(RuleSet *set, bool succeeded);

void rule_set_check_budget(RuleSet *set);

// Returns whether the set goes on.
static inline bool rule_set_spend(RuleSet *set, uint64_t work) {
    set->work += work;
    if (set->work >= set->next_check && !set->stop)
        rule_set_check_budget(set);
    return !set->stop;
}

// Makes the two sides of each relation equal, and forgets which overlaps were resolved.
void rule_set_add_relations(RuleSet *set, const Rules *relations);

// These three return false if they must wait for `longest` to grow.

// Makes the two results of an overlap equal, in which the left side of `second` ends `extra`
// letters after that of `first`.
bool rule_set_resolve(RuleSet *set, RuleId first, RuleId second, size_t extra);

bool rule_set_reduce_right(RuleSet *set, RuleId id);

// Sets `has_joined_goal` if the words of the goal reach one normal word.
bool rule_set_compare_goal(RuleSet *set);

// Drops the displaced rules, and numbers the others in the shortlex order of their left sides.
void rule_set_sort(RuleSet *set);

// The same, and then makes the index anew.
void rule_set_compact(RuleSet *set);

#endif
