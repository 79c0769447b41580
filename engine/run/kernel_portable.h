// F on consecutive disjoint pairs, in plain C. No look-up waits for another, so the processor
// overlaps them; that measures faster than vector gathers.
#ifndef QRW_ENGINE_RUN_KERNEL_PORTABLE_H
#define QRW_ENGINE_RUN_KERNEL_PORTABLE_H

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

#endif
