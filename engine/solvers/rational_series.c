// With n vertices the counts obey a linear recurrence of order at most n, so any recurrence of such
// an order that holds on 2n terms holds for ever. The shortest one is found modulo a prime, and is
// then checked in the integers. If it holds there it is the shortest there too: that one has
// integer coefficients (Fatou's lemma), so it also holds modulo the prime. And the shortest
// recurrence is the denominator in lowest terms.
#include "engine/solvers/rational_series.h"

#include "engine/base/polynomial.h"

static Coefficients coefficients_new(size_t count) {
    Coefficients zeros = {g_new(mpz_t, count), count};
    for (size_t i = 0; i < count; i++)
        mpz_init(zeros.at[i]);
    return zeros;
}

static void coefficients_clear(Coefficients *list) {
    while (list->count)
        mpz_clear(list->at[--list->count]);
    g_free(list->at);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Coefficients, coefficients_clear)

static void drop_last_zeros(Coefficients *list) {
    while (list->count && !mpz_sgn(list->at[list->count - 1]))
        mpz_clear(list->at[--list->count]);
}

static Coefficients count_paths(const uint32_t *matrix, size_t n) {
    Coefficients counts = coefficients_new(2 * n);
    g_auto(Coefficients) cells = coefficients_new(2 * n);
    for (size_t from = 0; from < n; from++)
        mpz_set_ui(cells.at[from], 1);
    for (size_t length = 0; length < counts.count; length++) {
        mpz_t *paths = cells.at + length % 2 * n, *longer = cells.at + (length + 1) % 2 * n;
        mpz_set(counts.at[length], paths[0]);
        for (size_t from = 0; from < n; from++) {
            mpz_set_ui(longer[from], 0);
            for (size_t to = 0; to < n; to++)
                mpz_addmul_ui(longer[from], paths[to], matrix[from * n + to]);
        }
    }
    return counts;
}

// The coefficient of t^power in a product whose second factor has that many terms.
static void product_term(mpz_t term, Coefficients first, Coefficients second, size_t power) {
    mpz_set_ui(term, 0);
    for (size_t i = 0; i <= power && i < first.count; i++)
        mpz_addmul(term, first.at[i], second.at[power - i]);
}

// Berlekamp and Massey's algorithm. Sets `present`, which is 0, to the recurrence with its
// coefficients nearest to 0, and returns its order.
static size_t shortest_recurrence(Coefficients counts, const mpz_t prime, Coefficients present) {
    // `earlier` is the recurrence before the order last rose, divided by its error then.
    g_auto(Coefficients) earlier = coefficients_new(present.count);
    g_auto(Coefficients) scratch = coefficients_new(2);
    mpz_ptr error = scratch.at[0], inverse = scratch.at[1];
    mpz_set_ui(present.at[0], 1);
    mpz_set_ui(earlier.at[0], 1);
    size_t order = 0;
    for (size_t power = 0, shift = 1; power < counts.count; power++, shift++) {
        product_term(error, present, counts, power);
        if (!mpz_invert(inverse, error, prime))
            continue;
        mpz_mod(error, error, prime);
        bool rises = 2 * order <= power;
        order = rises ? power + 1 - order : order;
        for (size_t i = order + 1; i-- > 0;) {
            if (rises) {
                mpz_mul(earlier.at[i], present.at[i], inverse);
                mpz_mod(earlier.at[i], earlier.at[i], prime);
            }
            if (i >= shift) {
                mpz_submul(present.at[i], error, earlier.at[i - shift]);
                mpz_mod(present.at[i], present.at[i], prime);
            }
        }
        shift = rises ? 0 : shift;
    }
    for (size_t i = 0; i <= order; i++) {
        mpz_sub(error, present.at[i], prime);
        if (mpz_cmpabs(error, present.at[i]) < 0)
            mpz_set(present.at[i], error);
    }
    return order;
}

// NULL if the recurrence modulo the prime 2^exponent - 1 is not that of the integers.
static RationalSeries *fraction_modulo(Coefficients counts, unsigned exponent) {
    g_autoptr(RationalSeries) series = g_new(RationalSeries, 1);
    *series = (RationalSeries){coefficients_new(counts.count), coefficients_new(counts.count + 1)};
    mpz_t prime;
    mpz_init(prime);
    mpz_setbit(prime, exponent);
    mpz_sub_ui(prime, prime, 1);
    size_t order = shortest_recurrence(counts, prime, series->denominator);
    mpz_clear(prime);
    drop_last_zeros(&series->denominator);
    for (size_t power = 0; power < counts.count; power++)
        product_term(series->numerator.at[power], series->denominator, counts, power);
    drop_last_zeros(&series->numerator);
    return series->numerator.count <= order ? g_steal_pointer(&series) : NULL;
}

RationalSeries *rational_series_of_paths(const uint32_t *matrix, size_t vertices,
                                         const Budget *budget, Stop *stop) {
    static const unsigned mersenne_exponents[] = {61, 521, 1279, 4423};
    g_auto(Coefficients) counts = count_paths(matrix, vertices);
    RationalSeries *series = NULL;
    for (size_t i = 0;
         !series && i < G_N_ELEMENTS(mersenne_exponents) && !(*stop = budget_check(budget)); i++)
        series = fraction_modulo(counts, mersenne_exponents[i]);
    return series;
}

char *rational_series_spell(const RationalSeries *series) {
    Coefficients above = series->numerator, below = series->denominator;
    g_autofree char *numerator = polynomial_in_t_spell((const mpz_t *)above.at, above.count);
    g_autofree char *denominator = polynomial_in_t_spell((const mpz_t *)below.at, below.count);
    return below.count == 1 ? g_steal_pointer(&numerator)
                            : g_strdup_printf(above.count == 1 ? "%s/(%s)" : "(%s)/(%s)", numerator,
                                              denominator);
}

void rational_series_free(RationalSeries *series) {
    coefficients_clear(&series->numerator);
    coefficients_clear(&series->denominator);
    g_free(series);
}
