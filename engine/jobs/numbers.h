// Whole numbers as bytes that mean the same on every machine: seven bits a byte, low bits first.
#ifndef QRW_ENGINE_JOBS_NUMBERS_H
#define QRW_ENGINE_JOBS_NUMBERS_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const uint8_t *next;
    size_t left;
    bool overran; // a number was asked for that is not there
} Numbers;

static inline void numbers_put(GByteArray *bytes, uint64_t number) {
    do {
        uint8_t byte = (uint8_t)((number & 0x7f) | (number > 0x7f ? 0x80 : 0));
        g_byte_array_append(bytes, &byte, 1);
    } while (number >>= 7);
}

static inline Numbers numbers_of(GBytes *bytes) {
    return (Numbers){g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), false};
}

// 0 past the end.
static inline uint64_t numbers_take(Numbers *numbers) {
    uint64_t number = 0;
    for (unsigned shift = 0; numbers->left && shift < 64; shift += 7) {
        numbers->left--;
        number |= (uint64_t)(*numbers->next & 0x7f) << shift;
        if (*numbers->next++ <= 0x7f)
            return number;
    }
    numbers->overran = true;
    return 0;
}

#endif
