#include "engine/termination/matrices/interpretation.h"

#include <inttypes.h>
#include <string.h>

// A natural entry is the lesser of its true value and this, which sums and products respect.
enum {
    CEILING = 1 << 28
};

Interpretation *interpretation_new(bool is_arctic, size_t dimension, size_t letter_count) {
    Interpretation *matrices =
        g_malloc0(sizeof *matrices + letter_count * dimension * dimension * sizeof(int64_t));
    matrices->is_arctic = is_arctic;
    matrices->dimension = dimension;
    matrices->letter_count = letter_count;
    return matrices;
}

json_t *interpretation_spell(Interpretation *matrices) {
    json_t *list = json_array();
    for (size_t letter = 0; letter < matrices->letter_count; letter++) {
        json_t *rows = json_array();
        for (size_t i = 0; i < matrices->dimension; i++) {
            const int64_t *entries = interpretation_row(matrices, letter, i);
            json_t *row = json_array();
            for (size_t j = 0; j < matrices->dimension; j++)
                json_array_append_new(row, entries[j] == MINUS_INFINITY ? json_null()
                                                                        : json_integer(entries[j]));
            json_array_append_new(rows, row);
        }
        json_array_append_new(list, rows);
    }
    return list;
}

// Multiplies a column by the letter's matrix, from the left.
static void multiply(Interpretation *matrices, Letter letter, int64_t *column) {
    int64_t sums[MATRIX_MOST_DIMENSION];
    for (size_t i = 0; i < matrices->dimension; i++) {
        const int64_t *row = interpretation_row(matrices, letter, i);
        sums[i] = matrices->is_arctic ? MINUS_INFINITY : 0;
        for (size_t k = 0; k < matrices->dimension; k++)
            if (!matrices->is_arctic)
                sums[i] = MIN(CEILING, sums[i] + row[k] * column[k]);
            else if (MIN(row[k], column[k]) > MINUS_INFINITY)
                sums[i] = MAX(sums[i], row[k] + column[k]);
    }
    memcpy(column, sums, matrices->dimension * sizeof *sums);
}

static void find_column(Interpretation *matrices, Span word, size_t index, int64_t *column) {
    for (size_t i = 0; i < matrices->dimension; i++)
        column[i] = matrices->is_arctic ? MINUS_INFINITY : 0;
    column[index] = matrices->is_arctic ? 0 : 1;
    for (size_t i = word.length; i-- > 0;)
        multiply(matrices, word.letters[i], column);
}

// False if the rule grows.
static bool compare(Interpretation *matrices, const Rules *list, RuleId id, bool *falls) {
    int64_t left[MATRIX_MOST_DIMENSION] = {0}, right[MATRIX_MOST_DIMENSION] = {0};
    bool all_fall = true;
    for (size_t j = 0; j < matrices->dimension; j++) {
        find_column(matrices, rules_left(list, id), j, left);
        find_column(matrices, rules_right(list, id), j, right);
        for (size_t i = 0; i < matrices->dimension; i++) {
            if (right[i] > left[i] || right[i] >= CEILING)
                return false;
            all_fall &= left[i] > right[i] || left[i] == MINUS_INFINITY;
        }
    }
    *falls = matrices->is_arctic ? all_fall : left[0] > right[0];
    return true;
}

ProofStep *interpretation_step(Interpretation *matrices, const Technique *technique,
                               const Problem *problem) {
    if (!matrices)
        return NULL;
    const Rules *removable = problem->pairs ? problem->pairs : problem->rules;
    g_autofree bool *falls = g_new0(bool, removable->count + 1);
    for (RuleId id = 0; problem->pairs && id < problem->rules->count; id++)
        if (!compare(matrices, problem->rules, id, &(bool){false}))
            return NULL;
    for (RuleId id = 0; id < removable->count; id++)
        if (!compare(matrices, removable, id, &falls[id]))
            return NULL;
    if (!memchr(falls, true, removable->count))
        return NULL;
    ProofStep *step = proof_step_new(technique, problem,
                                     json_pack("{so}", "matrices", interpretation_spell(matrices)));
    g_ptr_array_add(step->results, problem_without(problem, problem->pairs ? NULL : falls, falls));
    return step;
}

static void append_matrix(const json_t *rows, GString *out) {
    for (size_t i = 0; i < json_array_size(rows); i++)
        for (size_t j = 0; j < json_array_size(rows); j++) {
            const json_t *entry = json_array_get(json_array_get(rows, i), j);
            g_string_append(out, j ? " " : i ? "; " : "(");
            if (json_is_null(entry))
                g_string_append(out, "-∞");
            else
                g_string_append_printf(out, "%" PRId64, (int64_t)json_integer_value(entry));
        }
    g_string_append(out, ")\n");
}

void interpretation_explain(const ProofStep *step, GString *out) {
    const Problem *problem = step->problem;
    g_autofree bool *occurs = g_new0(bool, problem_letter_count(problem) + 1);
    const Rules *lists[] = {problem->rules, problem->pairs};
    for (size_t k = 0; k < G_N_ELEMENTS(lists); k++)
        for (size_t i = 0; lists[k] && i < lists[k]->sides.length; i++)
            occurs[lists[k]->sides.letters[i]] = true;
    for (size_t letter = 0; letter < problem_letter_count(problem); letter++) {
        if (!occurs[letter])
            continue;
        g_string_append_printf(out, "  %s = ", (const char *)problem->names->pdata[letter]);
        append_matrix(json_array_get(json_object_get(step->evidence, "matrices"), letter), out);
    }
}
