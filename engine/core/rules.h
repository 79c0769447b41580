// A list of rules of any lengths. A left side is never empty, and may stand more than once.
#ifndef QRW_ENGINE_CORE_RULES_H
#define QRW_ENGINE_CORE_RULES_H

#include "engine/core/word.h"

typedef uint32_t RuleId; // from 0, in the order of the list
#define NO_RULE UINT32_MAX

typedef struct {
    uint32_t start; // in `sides`: the left side, then the right
    uint32_t left_length;
    uint32_t right_length;
} Rule;

typedef struct {
    Rule *items;
    size_t count;
    size_t capacity;
    Word sides;
} Rules;

// What the lengths of the sides say.
typedef struct {
    size_t longest_left;
    size_t longest_right;
    bool lefts_are_pairs;
    bool lengthens;
    bool shortens;
} Shape;

Rules *rules_new(void);
void rules_free(Rules *rules);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rules, rules_free)

// Spans taken from the list before this call are no longer valid after it.
RuleId rules_add(Rules *rules, Span left, Span right);

static inline Span rules_left(const Rules *rules, RuleId id) {
    const Rule *rule = &rules->items[id];
    return (Span){rules->sides.letters + rule->start, rule->left_length};
}

static inline Span rules_right(const Rules *rules, RuleId id) {
    const Rule *rule = &rules->items[id];
    return (Span){rules->sides.letters + rule->start + rule->left_length, rule->right_length};
}

// An array of every RuleId, sorted by left side, and in the order of the list where those agree.
GArray *rules_by_left_side(const Rules *rules);

Shape rules_shape(const Rules *rules);

static inline bool shape_is_quadratic(Shape shape) {
    return shape.lefts_are_pairs && !shape.lengthens;
}

static inline bool shape_preserves_length(Shape shape) {
    return !shape.lengthens && !shape.shortens;
}

#endif
