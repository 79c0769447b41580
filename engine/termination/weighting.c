#include "engine/termination/weighting.h"

#include "engine/solvers/simplex.h"

enum {
    MOST_CELLS = 200000,
    RULES_BETWEEN_CHECKS = 1024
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
        return NULL;
    g_autofree int64_t *bounds = g_new0(int64_t, matrix->len / n);
    g_autofree uint32_t *weights = g_new(uint32_t, n);
    bounds[0] = 1;
    Truth found = simplex_solve(matrix->len / n, n, &g_array_index(matrix, int64_t, 0), bounds,
                                weights, budget);
    return found == TRUTH_YES ? g_steal_pointer(&weights) : NULL;
}
