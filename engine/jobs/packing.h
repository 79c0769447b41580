// Systems and witnesses as numbers, for pieces that run in another process of this program.
#ifndef QRW_ENGINE_JOBS_PACKING_H
#define QRW_ENGINE_JOBS_PACKING_H

#include "engine/core/witness.h"

// Whole numbers as bytes that mean the same on every machine: seven bits a byte, low bits first.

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

void packing_put_all(GByteArray *bytes, const uint64_t *numbers, size_t count);
void packing_take_all(Numbers *numbers, uint64_t *taken, size_t count);

// The rules of a listed system. Its letters lose their names.
void packing_put_system(GByteArray *bytes, const System *system);
System *packing_take_system(Numbers *numbers);

void packing_put_witness(GByteArray *bytes, const Witness *witness);
Witness *packing_take_witness(Numbers *numbers);

#endif
