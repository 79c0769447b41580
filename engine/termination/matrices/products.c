// Pair compression: the most frequent neighbours become one factor, until none occur twice.
#include "engine/termination/matrices/products.h"

#include <stdlib.h>

// The text holds every side followed by this.
#define END NO_LETTER

static uint64_t neighbours_at(const Word *text, size_t position) {
    return (uint64_t)text->letters[position] << 32 | text->letters[position + 1];
}

static uint32_t add_product(Products *products, uint32_t left, uint32_t right) {
    const Factor product = {left, right, 0, products_factor(products, left)->is_marked};
    g_array_append_val(products->factors, product);
    return products->factors->len - 1;
}

static void replace_if_repeated(Products *products, Word *text, uint64_t neighbours) {
    size_t count = 0, length = 0;
    for (size_t i = 0; i + 1 < text->length; i++)
        if (neighbours_at(text, i) == neighbours) {
            count++;
            i++;
        }
    if (count < 2)
        return;
    const uint32_t product =
        add_product(products, (uint32_t)(neighbours >> 32), (uint32_t)neighbours);
    for (size_t i = 0; i < text->length; i++) {
        const bool is_here = i + 1 < text->length && neighbours_at(text, i) == neighbours;
        text->letters[length++] = is_here ? product : text->letters[i];
        i += is_here;
    }
    text->length = length;
}

static int compare_neighbours(const void *a, const void *b) {
    const uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static bool spend(Attempt *attempt, size_t work) {
    attempt->work -= 1 + (int64_t)work;
    if (budget_check(attempt->budget))
        attempt->work = 0;
    return attempt->work > 0;
}

// Replaces the neighbours that are nearly the most frequent. False if there are none.
static bool compress(Products *products, Word *text, Attempt *attempt) {
    if (!spend(attempt, text->length / 16))
        return false;
    g_autofree uint64_t *all = g_new(uint64_t, text->length + 1);
    size_t count = 0, most = 1;
    for (size_t i = 0, last = SIZE_MAX - 1; i + 1 < text->length; i++) {
        const bool overlaps = last + 1 == i && all[count - 1] == neighbours_at(text, i);
        if (text->letters[i] != END && text->letters[i + 1] != END && !overlaps) {
            all[count++] = neighbours_at(text, i);
            last = i;
        }
    }
    qsort(all, count, sizeof *all, compare_neighbours);
    for (size_t i = 0; i < count; i++)
        while (i + most < count && all[i + most] == all[i])
            most++;
    const size_t enough = most - most / 8;
    for (size_t i = 0; most > 1 && i + enough <= count; i++)
        if (all[i + enough - 1] == all[i] && (!i || all[i - 1] != all[i]) &&
            spend(attempt, text->length / 400))
            replace_if_repeated(products, text, all[i]);
    return most > 1;
}

static void append_sides(Products *products, const Rules *list, bool are_pairs, Word *text) {
    for (size_t i = 0; list && i < 2 * list->count; i++) {
        const Span side = (i % 2 ? rules_right : rules_left)(list, (RuleId)(i / 2));
        if (are_pairs)
            products_factor(products, side.letters[0])->is_marked = true;
        word_append(text, side);
        word_push(text, END);
    }
    products->count += list ? list->count : 0;
}

Products *products_new(Attempt *attempt) {
    const Problem *problem = attempt->problem;
    g_autoptr(Products) products = g_new0(Products, 1);
    products->empty = (uint32_t)problem_letter_count(problem);
    products->factors = g_array_new(FALSE, TRUE, sizeof(Factor));
    products->first_removable = problem->pairs ? problem->rules->count : 0;
    g_array_set_size(products->factors, products->empty + 1);
    g_auto(Word) text = {0};
    append_sides(products, problem->rules, false, &text);
    append_sides(products, problem->pairs, true, &text);
    while (compress(products, &text, attempt))
        ;
    if (attempt->work <= 0)
        return NULL;
    products->sides = g_new(uint32_t, 2 * products->count + 1);
    for (size_t side = 0, i = 0; side < 2 * products->count; side++, i++) {
        uint32_t factor = text.letters[i] == END ? products->empty : text.letters[i++];
        for (; text.letters[i] != END; i++)
            factor = add_product(products, factor, text.letters[i]);
        products->sides[side] = factor;
        products_factor(products, factor)->estimate |= side % 2 ? ESTIMATE_ABOVE : ESTIMATE_BELOW;
    }
    for (size_t i = products->factors->len - 1; i > products->empty; i--) {
        const Factor *product = products_factor(products, i);
        products_factor(products, product->left)->estimate |= product->estimate;
        products_factor(products, product->right)->estimate |= product->estimate;
    }
    return g_steal_pointer(&products);
}

void products_free(Products *products) {
    g_array_unref(products->factors);
    g_free(products->sides);
    g_free(products);
}
