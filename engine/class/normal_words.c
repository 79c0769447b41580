#include "engine/class/normal_words.h"

#include "engine/base/count.h"

GPtrArray *normal_words_count(const PairTable *table, size_t longest, const Budget *budget,
                              Stop *stop) {
    const size_t copies = 4; // that printing makes of the digits
    size_t n = table->letter_count, digits = 0;
    GPtrArray *counts = g_ptr_array_new_with_free_func(g_free);
    // The normal words of the present length, and of the next, by their first letter.
    g_autofree mpz_t *cells = g_new(mpz_t, 2 * n + 1);
    mpz_t *starting = cells, *longer = cells + n, *total = cells + 2 * n;
    for (size_t i = 0; i <= 2 * n; i++)
        mpz_init_set_ui(cells[i], 1);
    *stop = STOP_NONE;
    for (size_t length = 1; length <= longest && !*stop; length++) {
        mpz_set_ui(*total, 0);
        for (size_t s = 0; s < n; s++) {
            mpz_add(*total, *total, starting[s]);
            mpz_set_ui(longer[s], 0);
            for (size_t t = 0; t < n && length < longest; t++)
                if (pair_is_normal(table, s, t))
                    mpz_add(longer[s], longer[s], starting[t]);
        }
        g_ptr_array_add(counts, count_decimal(*total));
        for (size_t s = 0; s < n; s++)
            mpz_swap(starting[s], longer[s]);
        digits += mpz_sizeinbase(*total, 10);
        if (length < longest)
            *stop = digits > budget->memory / copies ? STOP_MEMORY : budget_check(budget);
    }
    for (size_t i = 0; i <= 2 * n; i++)
        mpz_clear(cells[i]);
    return counts;
}
