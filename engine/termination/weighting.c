#include "engine/termination/weighting.h"

#include "engine/core/neutral.h"
#include "engine/solvers/simplex.h"
#include "engine/termination/problem.h"

enum {
    MOST_CELLS = 200000,
    RULES_BETWEEN_CHECKS = 1024,
    MOST_GENERATORS = 256
};

// How many more times each letter stands on the left than on the right.
static GBytes *letter_balance(const System *system, RuleId rule) {
    size_t n = system_letter_count(system);
    int64_t *balance = g_new0(int64_t, n);
    Span left = rules_left(system->rules, rule), right = rules_right(system->rules, rule);
    for (size_t i = 0; i < left.length; i++)
        balance[left.letters[i]]++;
    for (size_t i = 0; i < right.length; i++)
        balance[right.letters[i]]--;
    return g_bytes_new_take(balance, n * sizeof *balance);
}

// Weighs each letter by its length as a product of the first `count` ones, and e by 0. Returns
// whether one pass finds all the products.
static bool weigh_products(const System *system, Letter e, size_t count, uint32_t *weights) {
    const size_t n = system_letter_count(system);
    for (Letter s = 0; s < n; s++)
        weights[s] = s < count && s != e;
    for (Letter s = 0; s < n; s++) {
        if (!weights[s] && s != e)
            return false;
        for (Letter t = 0; t < count && s != e; t++) {
            RuleId id = system->table->first_rule[pair_index(system->table, s, t)];
            Span right = id == NO_RULE ? (Span){0} : rules_right(system->rules, id);
            bool is_one = right.length == 1 || (right.length == 2 && right.letters[1] == e);
            if (is_one && right.letters[0] != e && !weights[right.letters[0]])
                weights[right.letters[0]] = weights[s] + 1;
        }
    }
    return true;
}

// A table that is too large for a linear program is often one of words, with its generators first.
static uint32_t *guess_weights(const System *system, const GArray *ids, const Budget *budget) {
    const size_t n = system_letter_count(system);
    const Letter e = neutral_find(system);
    g_autofree uint32_t *weights = g_new(uint32_t, n);
    for (size_t count = 1; count <= MIN(n, MOST_GENERATORS) && !budget_check(budget); count++) {
        bool may_fit = weigh_products(system, e, count, weights), some_loses = false;
        for (unsigned i = 0; may_fit && i < ids->len; i++) {
            RuleId id = g_array_index(ids, RuleId, i);
            uint64_t left = span_weight(weights, rules_left(system->rules, id)),
                     right = span_weight(weights, rules_right(system->rules, id));
            may_fit = left >= right;
            some_loses |= left > right;
        }
        if (may_fit && some_loses)
            return g_steal_pointer(&weights);
    }
    return NULL;
}

// Each different balance must weigh at least 0, and their sum, the first row, at least 1.
uint32_t *weighting_find(const System *system, const GArray *ids, const Budget *budget) {
    size_t n = system_letter_count(system);
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autoptr(GArray) matrix =
        g_array_set_size(g_array_new(FALSE, TRUE, sizeof(int64_t)), (unsigned)n);
    for (unsigned i = 0; i < ids->len && matrix->len <= MOST_CELLS; i++) {
        if (i % RULES_BETWEEN_CHECKS == RULES_BETWEEN_CHECKS - 1 && budget_check(budget))
            return NULL;
        GBytes *balance = letter_balance(system, g_array_index(ids, RuleId, i));
        if (!g_hash_table_add(seen, balance))
            continue;
        const int64_t *row = g_bytes_get_data(balance, NULL);
        g_array_append_vals(matrix, row, (unsigned)n);
        for (size_t letter = 0; letter < n; letter++)
            g_array_index(matrix, int64_t, letter) += row[letter];
    }
    if (!n || matrix->len > MOST_CELLS)
        return n && system->table ? guess_weights(system, ids, budget) : NULL;
    g_autofree int64_t *bounds = g_new0(int64_t, matrix->len / n);
    g_autofree uint32_t *weights = g_new(uint32_t, n);
    bounds[0] = 1;
    Truth found = simplex_solve(matrix->len / n, n, &g_array_index(matrix, int64_t, 0), bounds,
                                weights, budget);
    return found == TRUTH_YES ? g_steal_pointer(&weights) : NULL;
}
