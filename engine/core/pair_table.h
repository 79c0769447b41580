// The compiled form of rules whose left sides are pairs.
#ifndef QRW_ENGINE_CORE_PAIR_TABLE_H
#define QRW_ENGINE_CORE_PAIR_TABLE_H

#include "engine/core/pair_function.h"
#include "engine/core/rules.h"

typedef struct {
    uint16_t first;
    uint16_t second;
} Pair;

// Both arrays are indexed by pair_index.
typedef struct {
    size_t letter_count;
    unsigned shift;
    RuleId *first_rule;
    // The map F, with F(s t) = s t where there is no rule. NULL unless the rules are such a map:
    // each gives another pair, and rules with one left side have one right side.
    Pair *image;
} PairTable;

// Also sets next_alike[r] to the next rule with the left side of r, or to NO_RULE.
PairTable *pair_table_new(const Rules *rules, size_t letter_count, RuleId *next_alike);
void pair_table_free(PairTable *table);

static inline size_t pair_index(const PairTable *table, size_t s, size_t t) {
    return (s << table->shift) + t;
}

static inline Pair pair_image(const PairTable *table, size_t s, size_t t) {
    return table->image[pair_index(table, s, t)];
}

static inline bool pair_is(Pair pair, size_t s, size_t t) {
    return ((pair.first ^ s) | (pair.second ^ t)) == 0;
}

static inline bool pair_is_normal(const PairTable *table, size_t s, size_t t) {
    return table->first_rule[pair_index(table, s, t)] == NO_RULE;
}

// Whether the table has a map F, and F F = F.
bool pair_table_is_idempotent(const PairTable *table);

#endif
