// Counts of any size, on GMP.
#ifndef QRW_ENGINE_BASE_COUNT_H
#define QRW_ENGINE_BASE_COUNT_H

#include <glib.h>
#include <gmp.h>

// Release it with g_free.
static inline char *count_decimal(const mpz_t count) {
    return mpz_get_str(g_malloc(mpz_sizeinbase(count, 10) + 2), 10, count);
}

#endif
