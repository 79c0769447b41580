// SplitMix64: the same numbers from a seed on every machine, inlined into hot loops.
#ifndef QRW_ENGINE_BASE_RNG_H
#define QRW_ENGINE_BASE_RNG_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Rng;

// A bijection on 64 bits in which every input bit affects every output bit.
static inline uint64_t mix64(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

// Pieces of work that each take their own `stream` do not depend on which thread runs them.
static inline Rng rng_new(uint64_t seed, uint64_t stream) {
    return (Rng){mix64(mix64(seed + 1) + stream)};
}

static inline uint64_t rng_next(Rng *rng) {
    rng->state += 0x9e3779b97f4a7c15U;
    return mix64(rng->state);
}

// Exactly uniform on [0, bound), by Lemire's multiply-and-reject.
static inline uint32_t rng_below(Rng *rng, uint32_t bound) {
    for (;;) {
        uint64_t product = (rng_next(rng) >> 32) * bound;
        if ((uint32_t)product >= bound || (uint32_t)product >= -bound % bound)
            return (uint32_t)(product >> 32);
    }
}

#endif
