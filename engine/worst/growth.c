#include "engine/worst/growth.h"

#include "engine/base/count.h"

enum {
    SPARE = 2,
    SPARE_AFTER_SKIPPING = 3
};

// Newton's divided differences, in place: after round k, values[i] is that of the points i to
// i + k. So the last value of each round stays, as a coefficient of the Newton form.
typedef struct {
    size_t count;
    size_t *lengths;
    mpq_t *values;
} Differences;

static Differences differences_new(const GrowthPoint *points, size_t count) {
    Differences table = {0, g_new(size_t, count), g_new(mpq_t, count)};
    for (size_t i = 0; i < count; i++) {
        if (!points[i].exact)
            continue;
        table.lengths[table.count] = points[i].p;
        mpq_init(table.values[table.count]);
        mpq_set_ui(table.values[table.count++], points[i].steps, 1);
    }
    return table;
}

static void differences_clear(Differences *table) {
    for (size_t i = 0; i < table->count; i++)
        mpq_clear(table->values[i]);
    g_free(table->values);
    g_free(table->lengths);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Differences, differences_clear)

// Does round k. Returns how many of its last values vanish: so many more points lie on the
// polynomial through the last k.
static size_t divide(Differences *table, size_t k) {
    mpq_t gap;
    mpq_init(gap);
    size_t zeros = 0;
    for (size_t i = 0; i + k < table->count; i++) {
        mpq_set_ui(gap, table->lengths[i + k] - table->lengths[i], 1);
        mpq_sub(table->values[i], table->values[i + 1], table->values[i]);
        mpq_div(table->values[i], table->values[i], gap);
        zeros = mpq_sgn(table->values[i]) ? 0 : zeros + 1;
    }
    mpq_clear(gap);
    return zeros;
}

// Multiplies the Newton form out, by Horner's rule on the polynomial's coefficients.
static Growth *expand(const Differences *table, unsigned degree, size_t spare) {
    Growth *growth = g_new(Growth, 1);
    size_t first = table->count - 1 - degree;
    *growth = (Growth){.degree = degree,
                       .from = table->lengths[first - spare],
                       .to = table->lengths[table->count - 1],
                       .skipped = first - spare,
                       .spare = spare};
    mpq_t *coefficients = growth->coefficients, node;
    mpq_init(node);
    for (unsigned power = 0; power <= degree; power++)
        mpq_init(coefficients[power]);
    for (size_t i = first; i < table->count; i++) {
        mpq_set_ui(node, table->lengths[i], 1);
        for (unsigned power = degree + 1; power-- > 0;) {
            mpq_mul(coefficients[power], coefficients[power], node);
            mpq_sub(coefficients[power], power ? coefficients[power - 1] : table->values[i],
                    coefficients[power]);
        }
    }
    mpq_clear(node);
    return growth;
}

static bool is_refuted(const Growth *growth, GrowthPoint point) {
    mpq_t value, p;
    mpq_inits(value, p, NULL);
    mpq_set_ui(p, point.p, 1);
    for (unsigned power = growth->degree + 1; power-- > 0;) {
        mpq_mul(value, value, p);
        mpq_add(value, value, growth->coefficients[power]);
    }
    bool refuted = point.p >= growth->from && mpq_cmp_ui(value, point.steps, 1) < 0;
    mpq_clears(value, p, NULL);
    return refuted;
}

Growth *growth_fit(const GrowthPoint *points, size_t count) {
    g_auto(Differences) table = differences_new(points, count);
    g_autoptr(Growth) growth = NULL;
    for (unsigned degree = 0; !growth && degree <= GROWTH_MOST_DEGREE && degree < table.count;
         degree++) {
        size_t spare = divide(&table, degree + 1), skipped = table.count - degree - 1 - spare;
        if (skipped <= GROWTH_MOST_SKIPPED && spare >= (skipped ? SPARE_AFTER_SKIPPING : SPARE))
            growth = expand(&table, degree, spare);
    }
    for (size_t i = 0; growth && i < count; i++)
        if (!points[i].exact && is_refuted(growth, points[i]))
            return NULL;
    return g_steal_pointer(&growth);
}

void growth_free(Growth *growth) {
    for (unsigned power = 0; growth && power <= growth->degree; power++)
        mpq_clear(growth->coefficients[power]);
    g_free(growth);
}

static void append_integer(GString *text, const mpz_t integer) {
    g_autofree char *digits = count_decimal(integer);
    g_string_append(text, digits);
}

static void append_denominator(GString *text, const mpz_t denominator) {
    if (mpz_cmp_ui(denominator, 1) == 0)
        return;
    g_string_append_c(text, '/');
    append_integer(text, denominator);
}

// Leaves `factor` without its sign.
static void append_term(GString *text, mpz_t factor, unsigned power) {
    if (mpz_sgn(factor) < 0)
        g_string_append(text, text->len ? " - " : "-");
    else if (text->len)
        g_string_append(text, " + ");
    mpz_abs(factor, factor);
    if (!power || mpz_cmp_ui(factor, 1) != 0)
        append_integer(text, factor);
    if (power)
        g_string_append_c(text, 'p');
    if (power > 1)
        g_string_append_printf(text, "^%u", power);
}

char *growth_spell(const Growth *growth) {
    mpz_t denominator, factor;
    mpz_init_set_ui(denominator, 1);
    mpz_init(factor);
    for (unsigned power = 0; power <= growth->degree; power++)
        mpz_lcm(denominator, denominator, mpq_denref(growth->coefficients[power]));
    GString *text = g_string_new(NULL);
    unsigned terms = 0;
    for (unsigned power = growth->degree + 1; power-- > 0;) {
        mpz_divexact(factor, denominator, mpq_denref(growth->coefficients[power]));
        mpz_mul(factor, factor, mpq_numref(growth->coefficients[power]));
        if (mpz_sgn(factor) || !growth->degree) {
            append_term(text, factor, power);
            terms++;
        }
    }
    if (terms > 1 && mpz_cmp_ui(denominator, 1) != 0)
        g_string_append_c(g_string_prepend_c(text, '('), ')');
    append_denominator(text, denominator);
    mpz_clears(denominator, factor, NULL);
    return g_string_free(text, FALSE);
}

char *growth_spell_coefficient(const Growth *growth, unsigned power) {
    GString *text = g_string_new(NULL);
    append_integer(text, mpq_numref(growth->coefficients[power]));
    append_denominator(text, mpq_denref(growth->coefficients[power]));
    return g_string_free(text, FALSE);
}
