// F on many disjoint pairs at once, for alphabets so small that a pair is one byte.
#ifndef QRW_ENGINE_RUN_KERNEL_VECTOR_H
#define QRW_ENGINE_RUN_KERNEL_VECTOR_H

#include "engine/base/budget.h"

enum {
    VECTOR_LETTER_BITS = 4,
    VECTOR_LETTERS = 1 << VECTOR_LETTER_BITS,
    VECTOR_PAIRS = VECTOR_LETTERS * VECTOR_LETTERS,
    VECTOR_PADDING = 64 // bytes past its last pair that a kernel may read and write back
};

// Replaces each pair left[i] right[i] by its image, and returns how many changed. The pair s t is
// the byte 16 s + t, both as an index of `image` and as a value.
typedef size_t VectorKernel(const uint8_t image[VECTOR_PAIRS], uint8_t *left, uint8_t *right,
                            size_t count);

// NULL for KERNEL_PORTABLE, and where the processor lacks the instructions.
VectorKernel *vector_kernel(Kernel kernel);

#endif
