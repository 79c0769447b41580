#include "engine/termination/weighting.h"

#include "engine/solvers/linear_program.h"
#include "engine/solvers/simplex.h"
#include "engine/termination/problem.h"

enum {
    MOST_CELLS = 200000,
    RULES_BETWEEN_CHECKS = 1024,
    TABLE_WORK = 1000000000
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

// Of a rule whose sides have at most two letters. Returns how many there are.
static size_t write_terms(const Rules *rules, RuleId id, LinearTerm terms[4]) {
    Span left = rules_left(rules, id), right = rules_right(rules, id);
    for (size_t i = 0; i < left.length + right.length; i++)
        terms[i] = i < left.length ? (LinearTerm){left.letters[i], 1}
                                   : (LinearTerm){right.letters[i - left.length], -1};
    return left.length + right.length;
}

// Adds the rows of up to `most` rules that gain weight, from all over the list. Returns how many.
static size_t add_broken_rows(LinearProgram *program, const Rules *rules, const GArray *ids,
                              size_t most) {
    const size_t scatter = 2654435761; // a prime, so every rule is met once
    const double tolerance = 1e-6;
    size_t count = 0;
    for (size_t i = 0; i < ids->len && count < most; i++) {
        LinearTerm terms[4];
        size_t length =
            write_terms(rules, g_array_index(ids, RuleId, i * scatter % ids->len), terms);
        double lost = 0;
        for (size_t k = 0; k < length; k++)
            lost += terms[k].coefficient * linear_program_estimate(program, terms[k].variable);
        if (lost < -tolerance) {
            linear_program_add_row(program, terms, length, 0);
            count++;
        }
    }
    return count;
}

// A large table has far more rules than letters, so a rule joins the program once it is broken.
static uint32_t *weigh_table(const System *system, const GArray *ids, const Budget *budget) {
    const size_t n = system_letter_count(system);
    g_autoptr(LinearProgram) program = linear_program_new();
    g_autofree LinearTerm *sum = g_new(LinearTerm, n);
    for (size_t letter = 0; letter < n; letter++)
        sum[letter] = (LinearTerm){linear_program_add_variable(program, 1), 0};
    for (unsigned i = 0; i < ids->len; i++) {
        LinearTerm terms[4];
        for (size_t k = write_terms(system->rules, g_array_index(ids, RuleId, i), terms); k-- > 0;)
            sum[terms[k].variable].coefficient += terms[k].coefficient;
    }
    linear_program_add_row(program, sum, n, (int32_t)ids->len);
    uint64_t work = TABLE_WORK;
    do {
        if (linear_program_solve(program, &work, budget, &(Stop){STOP_NONE}) != LINEAR_SOLVED)
            return NULL;
    } while (add_broken_rows(program, system->rules, ids, n));
    g_autofree uint32_t *weights = g_new(uint32_t, n);
    bool holds = linear_program_exact(program, weights, &(uint32_t){0});
    for (unsigned i = 0; holds && i < ids->len; i++) {
        RuleId id = g_array_index(ids, RuleId, i);
        holds = span_weight(weights, rules_left(system->rules, id)) >=
                span_weight(weights, rules_right(system->rules, id));
    }
    return holds ? g_steal_pointer(&weights) : NULL;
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
        return n && shape_is_quadratic(system->shape) ? weigh_table(system, ids, budget) : NULL;
    g_autofree int64_t *bounds = g_new0(int64_t, matrix->len / n);
    g_autofree uint32_t *weights = g_new(uint32_t, n);
    bounds[0] = 1;
    Truth found = simplex_solve(matrix->len / n, n, &g_array_index(matrix, int64_t, 0), bounds,
                                weights, budget);
    return found == TRUTH_YES ? g_steal_pointer(&weights) : NULL;
}
