#include "engine/base/polynomial.h"

#include "engine/base/count.h"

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
static void append_term(GString *text, mpz_t factor, char variable, unsigned power) {
    if (mpz_sgn(factor) < 0)
        g_string_append(text, text->len ? " - " : "-");
    else if (text->len)
        g_string_append(text, " + ");
    mpz_abs(factor, factor);
    if (!power || mpz_cmp_ui(factor, 1) != 0)
        append_integer(text, factor);
    if (power)
        g_string_append_c(text, variable);
    if (power > 1)
        g_string_append_printf(text, "^%u", power);
}

char *polynomial_spell(const mpq_t *coefficients, unsigned degree) {
    mpz_t denominator, factor;
    mpz_init_set_ui(denominator, 1);
    mpz_init(factor);
    for (unsigned power = 0; power <= degree; power++)
        mpz_lcm(denominator, denominator, mpq_denref(coefficients[power]));
    GString *text = g_string_new(NULL);
    unsigned terms = 0;
    for (unsigned power = degree + 1; power-- > 0;) {
        mpz_divexact(factor, denominator, mpq_denref(coefficients[power]));
        mpz_mul(factor, factor, mpq_numref(coefficients[power]));
        if (mpz_sgn(factor) || !degree) {
            append_term(text, factor, 'p', power);
            terms++;
        }
    }
    if (terms > 1 && mpz_cmp_ui(denominator, 1) != 0)
        g_string_append_c(g_string_prepend_c(text, '('), ')');
    append_denominator(text, denominator);
    mpz_clears(denominator, factor, NULL);
    return g_string_free(text, FALSE);
}

char *polynomial_in_t_spell(const mpz_t *coefficients, size_t count) {
    GString *text = g_string_new(NULL);
    mpz_t factor;
    mpz_init(factor);
    for (unsigned power = 0; power < count; power++) {
        mpz_set(factor, coefficients[power]);
        if (mpz_sgn(factor))
            append_term(text, factor, 't', power);
    }
    mpz_clear(factor);
    return g_string_free(text, FALSE);
}

char *fraction_spell(const mpq_t number) {
    GString *text = g_string_new(NULL);
    append_integer(text, mpq_numref(number));
    append_denominator(text, mpq_denref(number));
    return g_string_free(text, FALSE);
}
