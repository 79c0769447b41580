// What is left to prove about termination, on letters of its own.
#ifndef QRW_ENGINE_TERMINATION_PROBLEM_H
#define QRW_ENGINE_TERMINATION_PROBLEM_H

#include "engine/core/system.h"

// Without `pairs`, it asks that no sequence of `rules` be infinite. With them, it asks that no
// sequence of pairs and rules hold infinitely many pairs. Both sides of a pair start with a marked
// letter, and marked letters stand nowhere else, so pairs may be taken to apply at the left end.
typedef struct {
    GPtrArray *names; // of the letters, for people; problems on the same letters share it
    Rules *rules;
    Rules *pairs; // or NULL
} Problem;

// Takes a reference to `names`, and has no rules yet.
Problem *problem_new(GPtrArray *names, bool has_pairs);

// The rules of a listed system, in their order, on its letters.
Problem *problem_of_system(const System *system);

// A copy without the rules and the pairs that are flagged. Either array may be NULL.
Problem *problem_without(const Problem *problem, const bool *rules, const bool *pairs);

void problem_free(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_free)

static inline size_t problem_letter_count(const Problem *problem) {
    return problem->names->len;
}

// The letters in all its rules and pairs.
static inline size_t problem_size(const Problem *problem) {
    return problem->rules->sides.length + (problem->pairs ? problem->pairs->sides.length : 0);
}

static inline bool problem_is_solved(const Problem *problem) {
    return !(problem->pairs ? problem->pairs : problem->rules)->count;
}

// Adds each rule of `from`, with both its sides reversed.
void rules_add_mirrored(Rules *to, const Rules *from);

// Fewer than 2^32 letters of weight below 2^32 cannot overflow.
static inline uint64_t span_weight(const uint32_t *weights, Span word) {
    uint64_t sum = 0;
    for (size_t i = 0; i < word.length; i++)
        sum += weights[word.letters[i]];
    return sum;
}

// "a b -> b a", for one of its rules or pairs.
void problem_append_rule(const Problem *problem, const Rules *list, RuleId id, GString *out);

#endif
