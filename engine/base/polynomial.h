// Polynomials with rational coefficients, as text.
#ifndef QRW_ENGINE_BASE_POLYNOMIAL_H
#define QRW_ENGINE_BASE_POLYNOMIAL_H

#include <gmp.h>

// These return strings to release with g_free: "(p^3 - p)/6", from the coefficients of 1, p, ...;
char *polynomial_spell(const mpq_t *coefficients, unsigned degree);

// "1 - 2t + t^3", from those of 1, t, ..., which are not all 0;
char *polynomial_in_t_spell(const mpz_t *coefficients, size_t count);

// and "-1/6".
char *fraction_spell(const mpq_t number);

#endif
