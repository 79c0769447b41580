// F on many disjoint pairs at once. In the portable kernels no look-up waits for another, so the
// processor overlaps them; that measures faster than vector gathers.
#ifndef QRW_ENGINE_RUN_KERNELS_H
#define QRW_ENGINE_RUN_KERNELS_H

#include "engine/base/kernel.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    NARROW_LETTERS = 256
};

// The index of two one-byte letters is what they read as in memory, so it costs no arithmetic.
// It is below NARROW_LETTERS times the number of letters in either byte order.
uint16_t portable_narrow_pair(uint8_t s, uint8_t t);

// Both replace each of the first `count` pairs of `letters` by its image. They add how many
// changed to `changed`, and are faster if that is NULL.

// The indices and the values of `image` are those of portable_narrow_pair.
void portable_apply_narrow(const uint16_t *image, uint8_t *letters, size_t count,
                           uint64_t *changed);
// `image` has the two letters of F(s t) at the index (s << shift) + t.
void portable_apply_wide(const void *image, unsigned shift, uint16_t *letters, size_t count,
                         uint64_t *changed);

// The vector kernels are for alphabets so small that a pair is one byte.

enum {
    VECTOR_LETTER_BITS = 4,
    VECTOR_LETTERS = 1 << VECTOR_LETTER_BITS,
    VECTOR_PAIRS = VECTOR_LETTERS * VECTOR_LETTERS,
    VECTOR_PADDING = 64 // bytes past its last pair that a kernel may read and write back
};

// Replaces each pair left[i] right[i] by its image, and returns how many changed. The pair s t is
// the byte 16 s + t, both as an index of `image` and as a value.
typedef size_t VectorKernel(const uint8_t image[VECTOR_PAIRS], size_t letter_count, uint8_t *left,
                            uint8_t *right, size_t count);

// NULL for KERNEL_PORTABLE, and where the processor lacks the instructions.
VectorKernel *vector_kernel(Kernel kernel);

#endif
