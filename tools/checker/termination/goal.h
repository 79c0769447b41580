// A certificate of termination is a list of steps. Each takes the first open goal, and puts in its
// place the goals that together imply it. A technique is one file that defines a StepKind, and one
// row in goal.c.
#ifndef QRW_TOOLS_CHECKER_TERMINATION_GOAL_H
#define QRW_TOOLS_CHECKER_TERMINATION_GOAL_H

#include "tools/checker/certificates/certificate.h"

// Without `pairs`: no sequence of `rules` is infinite. With them: no sequence of pairs and rules
// holds infinitely many pairs. Both sides of a pair start with a marked letter, and marked letters
// stand nowhere else; a step that makes pairs must keep that so.
typedef struct {
    size_t letter_count;   // letters are the numbers below this
    GArray *rules, *pairs; // of PlainRule; `pairs` may be NULL
    GPtrArray *sides;      // owns their letters
} Goal;

Goal *goal_new(size_t letter_count, bool has_pairs);
void goal_free(Goal *goal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Goal, goal_free)

// Copies a rule to the goal's `rules` or `pairs`.
void goal_add(Goal *goal, GArray *list, Text left, Text right);

static inline const PlainRule *rule_at(const GArray *list, size_t index) {
    return &g_array_index(list, PlainRule, index);
}

typedef enum {
    RULE_GROWS, // or cannot be compared
    RULE_STAYS,
    RULE_FALLS
} Descent;

typedef Descent Comparison(void *order, const PlainRule *rule);

// Removal by an order, for which no rule and no pair may grow. Adds to `results` the goal without
// the pairs that fall, and also without the rules that fall if the order `is_monotone`: if every
// context keeps a fall. A goal without pairs needs that.
bool goal_remove(const Audit *audit, const Goal *goal, Comparison *compare, void *order,
                 bool is_monotone, GPtrArray *results);

typedef struct {
    const char *name;
    // Adds the new goals to `results`, in the order in which the steps take them.
    bool (*check)(const Audit *audit, const Goal *goal, const json_t *step, GPtrArray *results);
} StepKind;

#endif
