#include "engine/core/redexes.h"

const char *order_name(Order order) {
    return order == ORDER_ALL ? "all" : order == ORDER_LEFTMOST ? "leftmost" : "rightmost";
}

void redexes_clear(Redexes *redexes) {
    g_free(redexes->steps);
    g_free(redexes->matches);
    *redexes = (Redexes){0};
}

static void reserve(Redexes *redexes, size_t needed) {
    if (needed > redexes->capacity) {
        redexes->capacity = 2 * needed;
        redexes->steps = g_renew(Step, redexes->steps, redexes->capacity);
    }
}

// Writes every position and keeps those with a rule, since a branch here is a coin toss.
static void find_all_in_table(Redexes *redexes, const PairTable *table, Span word) {
    reserve(redexes, word.length);
    size_t count = 0;
    for (uint32_t i = 0; i + 1 < word.length; i++) {
        RuleId rule = table->first_rule[pair_index(table, word.letters[i], word.letters[i + 1])];
        redexes->steps[count] = (Step){i, rule};
        count += rule != NO_RULE;
    }
    redexes->count = count;
}

void redexes_find(Redexes *redexes, const System *system, Span word, Order order) {
    if (order == ORDER_ALL && system->table && system->most_matches == 1) {
        find_all_in_table(redexes, system->table, word);
        return;
    }
    if (!redexes->matches)
        redexes->matches = system_match_buffer(system);
    redexes->count = 0;
    for (size_t i = 0; i < word.length; i++) {
        size_t position = order == ORDER_RIGHTMOST ? word.length - 1 - i : i;
        size_t count = system_rules_at(system, span_from(word, position), redexes->matches);
        reserve(redexes, redexes->count + count);
        for (size_t k = 0; k < count; k++) {
            redexes->steps[redexes->count++] = (Step){(uint32_t)position, redexes->matches[k]};
            if (order != ORDER_ALL)
                return;
        }
    }
}

bool word_is_normal(const System *system, Span word) {
    g_auto(Redexes) redexes = {0};
    redexes_find(&redexes, system, word, ORDER_LEFTMOST);
    return !redexes.count;
}

bool word_reduce(const System *system, Word *word, size_t max_steps, size_t max_length) {
    g_autofree RuleId *matches = system_match_buffer(system);
    for (size_t position = 0; position < word->length;) {
        if (!system_rules_at(system, span_from(word_span(word), position), matches)) {
            position++;
            continue;
        }
        if (!max_steps-- || word->length > max_length)
            return false;
        system_apply(system, word, (Step){(uint32_t)position, matches[0]});
        position -= MIN(position, system->shape.longest_left - 1);
    }
    return true;
}
