#include "tools/checker/termination/matrices.h"

#define MINUS_INFINITY INT64_MIN

enum {
    MOST_ENTRY = 1 << 20,
    // A natural entry is the lesser of its true value and this, which sums and products respect.
    CEILING = 1 << 28
};

void matrices_clear(Matrices *matrices) {
    g_free(matrices->letters);
}

static bool read_square(const Matrices *matrices, const json_t *rows, Square *square) {
    GError **fault = matrices->audit->fault;
    const size_t size = matrices->dimension;
    for (size_t i = 0; i < size; i++) {
        const json_t *row = json_array_get(rows, i);
        if (json_array_size(rows) != size || json_array_size(row) != size)
            return reject(fault, "%s is no square matrix of dimension %zu", quote(rows).text, size);
        for (size_t j = 0; j < size; j++) {
            const json_t *entry = json_array_get(row, j);
            if (matrices->is_arctic && json_is_null(entry))
                square->at[i][j] = MINUS_INFINITY;
            else if (!read_integer(entry, matrices->is_arctic ? -MOST_ENTRY : 0, MOST_ENTRY,
                                   &square->at[i][j], fault))
                return false;
            if (!matrices->is_arctic && i == size - 1 && square->at[i][j] != (i == j))
                return reject(fault, "the last row of %s is not (0 ... 0 1)", quote(rows).text);
        }
    }
    return square->at[0][0] >= 0 ||
           reject(fault, "the first entry of %s is below 0", quote(rows).text);
}

bool matrices_read(Matrices *matrices, const json_t *list, size_t count) {
    const Audit *audit = matrices->audit;
    matrices->dimension = json_array_size(json_array_get(list, 0));
    if (json_array_size(list) != count)
        return reject(audit->fault, "there is not one matrix for each of the %zu letters", count);
    if (!matrices->dimension || matrices->dimension > MOST_DIMENSION)
        return reject(audit->fault, "the dimension is not from 1 to %d", MOST_DIMENSION);
    if (!allowance_has_room(audit->allowance, count * sizeof(Square), "the matrices"))
        return false;
    matrices->letters = g_new0(Square, count);
    for (size_t letter = 0; letter < count; letter++)
        if (!read_square(matrices, json_array_get(list, letter), &matrices->letters[letter]))
            return false;
    return true;
}

static int64_t product_entry(const Matrices *matrices, const int64_t *row, const Square *factor,
                             size_t column) {
    int64_t sum = matrices->is_arctic ? MINUS_INFINITY : 0;
    for (size_t k = 0; k < matrices->dimension; k++) {
        const int64_t a = row[k], b = factor->at[k][column];
        if (!matrices->is_arctic)
            sum = MIN(sum + a * b, CEILING);
        else if (a != MINUS_INFINITY && b != MINUS_INFINITY)
            sum = MAX(sum, a + b);
    }
    return sum;
}

// One row of the word's matrix.
static bool find_row(const Matrices *matrices, Text word, size_t index, int64_t *row) {
    for (size_t j = 0; j < matrices->dimension; j++)
        if (matrices->is_arctic)
            row[j] = j == index ? 0 : MINUS_INFINITY;
        else
            row[j] = j == index;
    for (size_t i = 0; i < word.length; i++) {
        int64_t next[MOST_DIMENSION];
        if (i % 1024 == 1023 && !allowance_has_time(matrices->audit->allowance))
            return false;
        for (size_t j = 0; j < matrices->dimension; j++)
            next[j] = product_entry(matrices, row, &matrices->letters[word.letters[i]], j);
        for (size_t j = 0; j < matrices->dimension; j++)
            row[j] = next[j];
    }
    return true;
}

Descent matrices_compare(void *order, const PlainRule *rule) {
    const Matrices *matrices = order;
    bool falls = true;
    for (size_t i = 0; i < matrices->dimension; i++) {
        int64_t left[MOST_DIMENSION], right[MOST_DIMENSION];
        if (!find_row(matrices, rule->left, i, left) || !find_row(matrices, rule->right, i, right))
            return RULE_GROWS;
        for (size_t j = 0; j < matrices->dimension; j++) {
            if (left[j] < right[j] || right[j] >= CEILING)
                return RULE_GROWS;
            if (matrices->is_arctic ? left[j] != MINUS_INFINITY
                                    : i == 0 && j == matrices->dimension - 1)
                falls &= left[j] > right[j];
        }
    }
    return falls ? RULE_FALLS : RULE_STAYS;
}
