#include "tools/bench/plain.h"

PlainTable *plain_table_new(const System *system) {
    size_t n = system_letter_count(system);
    if (system->memo || n > PLAIN_MOST_LETTERS)
        return NULL;
    g_autoptr(PlainTable) table = g_new(PlainTable, 1);
    *table = (PlainTable){n, g_new0(PlainRule, n * n)};
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span left = rules_left(system->rules, id), right = rules_right(system->rules, id);
        if (left.length != 2 || right.length != 2)
            return NULL;
        PlainRule *rule = &table->rules[left.letters[0] * n + left.letters[1]];
        if (rule->applies)
            return NULL;
        *rule = (PlainRule){(uint8_t)right.letters[0], (uint8_t)right.letters[1], true};
    }
    return g_steal_pointer(&table);
}

void plain_table_free(PlainTable *table) {
    if (table)
        g_free(table->rules);
    g_free(table);
}

uint64_t plain_leftmost(const PlainTable *table, Word *word, uint64_t max_steps) {
    const PlainRule *rules = table->rules;
    Letter *letters = word->letters;
    size_t n = table->letter_count, p = word->length;
    uint64_t steps = 0;
    for (size_t i = 0; i + 1 < p && steps < max_steps;) {
        PlainRule rule = rules[letters[i] * n + letters[i + 1]];
        if (!rule.applies) {
            i++;
            continue;
        }
        letters[i] = rule.first;
        letters[i + 1] = rule.second;
        steps++;
        if (i > 0)
            i--;
    }
    return steps;
}

uint64_t plain_rightmost(const PlainTable *table, Word *word, uint64_t max_steps) {
    const PlainRule *rules = table->rules;
    Letter *letters = word->letters;
    size_t n = table->letter_count, p = word->length;
    uint64_t steps = 0;
    for (size_t end = p; end >= 2 && steps < max_steps;) {
        PlainRule rule = rules[letters[end - 2] * n + letters[end - 1]];
        if (!rule.applies) {
            end--;
            continue;
        }
        letters[end - 2] = rule.first;
        letters[end - 1] = rule.second;
        steps++;
        if (end < p)
            end++;
    }
    return steps;
}

// A word's byte is UNSEEN, or its longest length plus one, or INFINITE. It is INFINITE as well
// while the word is on the current path: to meet it then is to close a cycle.
enum {
    UNSEEN = 0,
    INFINITE = UINT8_MAX
};

typedef struct {
    const PlainTable *table;
    size_t p;
    Order order;
    uint8_t *memo;     // by rank
    uint64_t *weights; // of each position in the rank
    Letter *letters;   // the word being visited
} Search;

// NOLINTNEXTLINE(misc-no-recursion): the depth is at most PLAIN_MOST_STEPS.
static unsigned visit(const Search *search, uint64_t rank, unsigned depth) {
    g_assert(depth <= PLAIN_MOST_STEPS);
    Letter *letters = search->letters;
    unsigned best = 1;
    search->memo[rank] = INFINITE;
    for (size_t k = 0; k + 1 < search->p; k++) {
        size_t i = search->order == ORDER_RIGHTMOST ? search->p - 2 - k : k;
        uint64_t s = letters[i], t = letters[i + 1];
        PlainRule rule = search->table->rules[s * search->table->letter_count + t];
        if (!rule.applies)
            continue;
        uint64_t next = rank + (rule.first - s) * search->weights[i] +
                        (rule.second - t) * search->weights[i + 1];
        unsigned rest = search->memo[next];
        if (rest == UNSEEN) {
            letters[i] = rule.first;
            letters[i + 1] = rule.second;
            rest = visit(search, next, depth + 1);
            letters[i] = (Letter)s;
            letters[i + 1] = (Letter)t;
        }
        if (rest == INFINITE)
            return INFINITE;
        best = MAX(best, rest + 1);
        if (search->order != ORDER_ALL)
            break;
    }
    g_assert(best <= PLAIN_MOST_STEPS + 1);
    search->memo[rank] = (uint8_t)best;
    return best;
}

static void next_word(const Search *search) {
    for (size_t i = search->p; i-- > 0 && ++search->letters[i] == search->table->letter_count;)
        search->letters[i] = 0;
}

PlainWorst plain_search(const PlainTable *table, size_t p, Order order) {
    g_autofree uint64_t *weights = g_new(uint64_t, p);
    uint64_t word_count = 1;
    for (size_t i = p; i-- > 0; word_count *= table->letter_count)
        weights[i] = word_count;
    g_autofree uint8_t *memo = g_new0(uint8_t, word_count);
    g_autofree Letter *letters = g_new0(Letter, p);
    Search search = {table, p, order, memo, weights, letters};
    unsigned best = 1;
    uint64_t attaining = 0;
    for (uint64_t rank = 0; rank < word_count; rank++, next_word(&search)) {
        unsigned value = memo[rank] == UNSEEN ? visit(&search, rank, 0) : memo[rank];
        if (value > best) {
            best = value;
            attaining = 0;
        }
        attaining += value == best;
    }
    return (PlainWorst){best == INFINITE, best == INFINITE ? 0 : best - 1, attaining};
}
