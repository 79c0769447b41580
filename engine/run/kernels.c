#include "engine/run/kernels.h"

#include "engine/base/hot.h"

#include <string.h>

uint16_t portable_narrow_pair(uint8_t s, uint8_t t) {
    uint16_t pair;
    memcpy(&pair, (uint8_t[]){s, t}, sizeof pair);
    return pair;
}

static inline size_t apply_narrow(const uint16_t *image, uint8_t *letters, size_t count) {
    size_t changed = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < count; i++) {
        uint16_t before;
        memcpy(&before, letters + 2 * i, sizeof before);
        uint16_t after = image[before];
        memcpy(letters + 2 * i, &after, sizeof after);
        changed += after != before;
    }
    return changed;
}

static inline size_t apply_wide(const char *image, unsigned shift, uint16_t *letters,
                                size_t count) {
    size_t changed = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        uint16_t *pair = letters + 2 * i;
        uint32_t before, after;
        memcpy(&before, pair, sizeof before);
        memcpy(&after, image + (((size_t)pair[0] << shift) + pair[1]) * sizeof after, sizeof after);
        memcpy(pair, &after, sizeof after);
        changed += after != before;
    }
    return changed;
}

// Here and below the loop is inlined twice, and the copy whose result is unused does not count.
void portable_apply_narrow(const uint16_t *image, uint8_t *letters, size_t count,
                           uint64_t *changed) {
    if (changed)
        *changed += apply_narrow(image, letters, count);
    else
        apply_narrow(image, letters, count);
}

void portable_apply_wide(const void *image, unsigned shift, uint16_t *letters, size_t count,
                         uint64_t *changed) {
    if (changed)
        *changed += apply_wide(image, shift, letters, count);
    else
        apply_wide(image, shift, letters, count);
}

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET_AVX2 __attribute__((target("avx2,popcnt")))
#define TARGET_AVX512 __attribute__((target("avx512bw,avx512vbmi,popcnt")))

enum {
    HALF_ROWS = VECTOR_LETTERS / 2
};

// Each row of the table as its difference from the row before it in the same half.
TARGET_AVX2 static void load_differences(const uint8_t *image, __m256i *rows) {
    __m128i before = _mm_setzero_si128();
    for (size_t s = 0; s < VECTOR_LETTERS; s++) {
        __m128i row = _mm_loadu_si128((const __m128i *)image + s);
        rows[s] = _mm256_broadcastsi128_si256(s % HALF_ROWS ? _mm_xor_si128(row, before) : row);
        before = row;
    }
}

// A shuffle gives 0 for a negative index, so the differences add up as far as the wanted row.
TARGET_AVX2 HOT __m256i look_up(const __m256i *rows, bool both_halves, __m256i pairs) {
    __m256i index = _mm256_and_si256(pairs, _mm256_set1_epi8(INT8_MAX));
    __m256i low = _mm256_setzero_si256(), high = low;
    for (size_t s = 0; s < HALF_ROWS; s++) {
        low = _mm256_xor_si256(low, _mm256_shuffle_epi8(rows[s], index));
        high = _mm256_xor_si256(high, _mm256_shuffle_epi8(rows[HALF_ROWS + s], index));
        index = _mm256_sub_epi8(index, _mm256_set1_epi8(VECTOR_LETTERS));
    }
    return both_halves ? _mm256_blendv_epi8(low, high, pairs) : low;
}

TARGET_AVX2 HOT size_t apply_rows(const uint8_t image[VECTOR_PAIRS], bool both_halves,
                                  uint8_t *left, uint8_t *right, size_t count) {
    __m256i rows[VECTOR_LETTERS];
    load_differences(image, rows);
    const __m256i letter = _mm256_set1_epi8(VECTOR_LETTERS - 1);
    const __m256i lanes =
        _mm256_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20,
                         21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31);
    size_t changed = 0;
    for (size_t i = 0; i < count; i += sizeof(__m256i)) {
        __m256i *first = (__m256i *)(left + i), *second = (__m256i *)(right + i);
        __m256i pairs =
            _mm256_or_si256(_mm256_slli_epi16(_mm256_loadu_si256(first), VECTOR_LETTER_BITS),
                            _mm256_loadu_si256(second));
        __m256i images = look_up(rows, both_halves, pairs);
        if (count - i < sizeof(__m256i)) {
            __m256i live = _mm256_cmpgt_epi8(_mm256_set1_epi8((char)(count - i)), lanes);
            images = _mm256_blendv_epi8(pairs, images, live);
        }
        changed += (size_t)_mm_popcnt_u32(
            ~(unsigned)_mm256_movemask_epi8(_mm256_cmpeq_epi8(pairs, images)));
        _mm256_storeu_si256(
            first, _mm256_and_si256(_mm256_srli_epi16(images, VECTOR_LETTER_BITS), letter));
        _mm256_storeu_si256(second, _mm256_and_si256(images, letter));
    }
    return changed;
}

TARGET_AVX2 static size_t apply_avx2(const uint8_t image[VECTOR_PAIRS], size_t letter_count,
                                     uint8_t *left, uint8_t *right, size_t count) {
    return letter_count > HALF_ROWS ? apply_rows(image, true, left, right, count)
                                    : apply_rows(image, false, left, right, count);
}

// The table fills four registers: a permutation reads two, and a pair's top bit says which two.
TARGET_AVX512 static size_t apply_avx512(const uint8_t image[VECTOR_PAIRS], size_t letter_count,
                                         uint8_t *left, uint8_t *right, size_t count) {
    (void)letter_count;
    __m512i quarters[4];
    for (size_t q = 0; q < 4; q++)
        quarters[q] = _mm512_loadu_si512(image + q * sizeof(__m512i));
    const __m512i letter = _mm512_set1_epi8(VECTOR_LETTERS - 1);
    size_t changed = 0;
    for (size_t i = 0; i < count; i += sizeof(__m512i)) {
        __m512i pairs =
            _mm512_or_si512(_mm512_slli_epi16(_mm512_loadu_si512(left + i), VECTOR_LETTER_BITS),
                            _mm512_loadu_si512(right + i));
        __m512i images = _mm512_mask_blend_epi8(
            _mm512_movepi8_mask(pairs), _mm512_permutex2var_epi8(quarters[0], pairs, quarters[1]),
            _mm512_permutex2var_epi8(quarters[2], pairs, quarters[3]));
        if (count - i < sizeof(__m512i))
            images = _mm512_mask_blend_epi8(((uint64_t)1 << (count - i)) - 1, pairs, images);
        changed += (size_t)_mm_popcnt_u64(_mm512_cmpneq_epi8_mask(pairs, images));
        _mm512_storeu_si512(
            left + i, _mm512_and_si512(_mm512_srli_epi16(images, VECTOR_LETTER_BITS), letter));
        _mm512_storeu_si512(right + i, _mm512_and_si512(images, letter));
    }
    return changed;
}
#endif

VectorKernel *vector_kernel(Kernel kernel) {
#ifdef __x86_64__
    if ((kernel == KERNEL_BEST || kernel == KERNEL_AVX512) && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vbmi"))
        return apply_avx512;
    if ((kernel == KERNEL_BEST || kernel == KERNEL_AVX2) && __builtin_cpu_supports("avx2"))
        return apply_avx2;
#else
    (void)kernel;
#endif
    return NULL;
}
