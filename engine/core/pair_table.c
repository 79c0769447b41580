#include "engine/core/pair_table.h"

#include <string.h>

static bool rules_are_a_map(const Rules *rules, const RuleId *next_alike) {
    for (RuleId id = 0; id < rules->count; id++) {
        Span right = rules_right(rules, id);
        if (right.length != 2 || span_equal(right, rules_left(rules, id)))
            return false;
        if (next_alike[id] != NO_RULE && !span_equal(right, rules_right(rules, next_alike[id])))
            return false;
    }
    return true;
}

static void fill_image(PairTable *table, const Rules *rules) {
    for (size_t s = 0; s < table->letter_count; s++) {
        for (size_t t = 0; t < table->letter_count; t++) {
            size_t index = pair_index(table, s, t);
            Pair image = {(uint16_t)s, (uint16_t)t};
            if (table->first_rule[index] != NO_RULE) {
                const Letter *right = rules_right(rules, table->first_rule[index]).letters;
                image = (Pair){(uint16_t)right[0], (uint16_t)right[1]};
            }
            table->image[index] = image;
        }
    }
}

PairTable *pair_table_new(const Rules *rules, size_t letter_count, RuleId *next_alike) {
    PairTable *table = g_new0(PairTable, 1);
    table->letter_count = letter_count;
    table->shift = g_bit_storage(MAX(letter_count, 1) - 1);
    size_t cells = MAX(letter_count, 1) << table->shift;
    table->first_rule = g_new(RuleId, cells);
    memset(table->first_rule, 0xff, cells * sizeof(RuleId));
    for (RuleId id = (RuleId)rules->count; id-- > 0;) {
        const Letter *left = rules_left(rules, id).letters;
        RuleId *first = &table->first_rule[pair_index(table, left[0], left[1])];
        next_alike[id] = *first;
        *first = id;
    }
    if (rules_are_a_map(rules, next_alike)) {
        table->image = g_new0(Pair, cells);
        fill_image(table, rules);
    }
    return table;
}

void pair_table_free(PairTable *table) {
    if (!table)
        return;
    g_free(table->first_rule);
    g_free(table->image);
    g_free(table);
}

bool pair_table_is_idempotent(const PairTable *table) {
    if (!table->image)
        return false;
    for (size_t s = 0; s < table->letter_count; s++) {
        for (size_t t = 0; t < table->letter_count; t++) {
            Pair image = pair_image(table, s, t);
            if (!pair_is_normal(table, image.first, image.second))
                return false;
        }
    }
    return true;
}
