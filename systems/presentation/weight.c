#include "systems/presentation/weight.h"

#include "engine/solvers/simplex.h"

static void add_counts(int64_t *row, Span word, int64_t sign) {
    for (size_t i = 0; i < word.length; i++)
        row[word.letters[i]] += sign;
}

// Each weight is at least 1, and neither side of a relation is lighter than the other.
static Truth solve(const Rules *relations, size_t columns, uint32_t *weights,
                   const Budget *budget) {
    size_t rows = columns + 2 * relations->count;
    g_autofree int64_t *matrix = g_new0(int64_t, rows * columns);
    g_autofree int64_t *bounds = g_new0(int64_t, rows);
    int64_t *row = matrix;
    for (size_t g = 0; g < columns; g++, row += columns)
        row[g] = bounds[g] = 1;
    for (RuleId id = 0; id < relations->count; id++) {
        for (int sign = -1; sign <= 1; sign += 2, row += columns) {
            add_counts(row, rules_left(relations, id), sign);
            add_counts(row, rules_right(relations, id), -sign);
        }
    }
    return simplex_solve(rows, columns, matrix, bounds, weights, budget);
}

uint32_t *weights_find(const Presentation *presentation, const Budget *budget, GError **error) {
    size_t count = alphabet_size(presentation->generators);
    g_autofree uint32_t *weights = g_new(uint32_t, count);
    for (size_t g = 0; g < count; g++)
        weights[g] = 1;
    Truth found = shape_preserves_length(rules_shape(presentation->relations))
                      ? TRUTH_YES
                      : solve(presentation->relations, count, weights, budget);
    if (found == TRUTH_YES)
        return g_steal_pointer(&weights);
    Stop stop = budget_check(budget);
    if (found == TRUTH_NO)
        fail(error, ERROR_INPUT,
             "no positive weight on the generators is preserved by the relations, and the "
             "derivation needs one to decide which words are equal");
    else
        fail(error, ERROR_LIMIT, "the search for a weight was stopped (%s)",
             stop ? stop_name(stop) : "it needs more memory, or numbers past 32 bits");
    return NULL;
}

uint64_t weight_of(const uint32_t *weights, Span word) {
    uint64_t sum = 0;
    for (size_t i = 0; i < word.length; i++)
        sum += weights[word.letters[i]];
    return sum;
}
