// A sweep of delta_p may follow two positions behind the sweep before it, since steps on disjoint
// pairs commute. So delta_p is 2p - 3 fronts, each of every other position from some point to the
// end of the word. With the even and the odd letters kept apart, a front pairs off two arrays.
#include "engine/sweep/wavefront.h"

#include "engine/sweep/vector.h"

#include <string.h>

enum {
    POSITIONS_BETWEEN_CHECKS = 1 << 20
};

typedef struct {
    const PairTable *table;
    VectorKernel *vector; // with one, a letter is a uint8_t; without, a uint16_t
    uint8_t packed[VECTOR_PAIRS];
    void *halves[2]; // letter i is halves[i % 2][i / 2]
} Wave;

static VectorKernel *kernel_for(const PairTable *table, const Budget *budget) {
    return table->letter_count <= VECTOR_LETTERS ? vector_kernel(budget->kernel) : NULL;
}

static uint8_t *narrow_letter(const Wave *wave, size_t i) {
    return (uint8_t *)wave->halves[i % 2] + i / 2;
}

static uint16_t *wide_letter(const Wave *wave, size_t i) {
    return (uint16_t *)wave->halves[i % 2] + i / 2;
}

static void pack_table(Wave *wave) {
    for (size_t s = 0; s < wave->table->letter_count; s++) {
        for (size_t t = 0; t < wave->table->letter_count; t++) {
            Pair image = pair_image(wave->table, s, t);
            wave->packed[s * VECTOR_LETTERS + t] =
                (uint8_t)(image.first * VECTOR_LETTERS + image.second);
        }
    }
}

static Wave wave_new(const PairTable *table, Span word, const Budget *budget) {
    Wave wave = {.table = table, .vector = kernel_for(table, budget)};
    if (wave.vector)
        pack_table(&wave);
    size_t letter_bytes = wave.vector ? sizeof(uint8_t) : sizeof(uint16_t);
    for (size_t half = 0; half < 2; half++)
        wave.halves[half] = g_malloc0_n(word.length / 2 + 1 + VECTOR_PADDING, letter_bytes);
    for (size_t i = 0; i < word.length; i++) {
        if (wave.vector)
            *narrow_letter(&wave, i) = (uint8_t)word.letters[i];
        else
            *wide_letter(&wave, i) = (uint16_t)word.letters[i];
    }
    return wave;
}

static void wave_finish(Wave *wave, Word *word) {
    for (size_t i = 0; i < word->length; i++)
        word->letters[i] = wave->vector ? *narrow_letter(wave, i) : *wide_letter(wave, i);
    g_free(wave->halves[0]);
    g_free(wave->halves[1]);
}

// No look-up waits for another, so the processor overlaps them.
static size_t apply_portable(const PairTable *table, uint16_t *restrict left,
                             uint16_t *restrict right, size_t count) {
    size_t changed = 0;
    for (size_t i = 0; i < count; i++) {
        Pair image = pair_image(table, left[i], right[i]);
        changed += !pair_is(image, left[i], right[i]);
        left[i] = image.first;
        right[i] = image.second;
    }
    return changed;
}

// Applies F at `count` positions: start, start + 2, ...
static size_t apply_front(const Wave *wave, size_t start, size_t count) {
    if (wave->vector)
        return wave->vector(wave->packed, narrow_letter(wave, start),
                            narrow_letter(wave, start + 1), count);
    return apply_portable(wave->table, wide_letter(wave, start), wide_letter(wave, start + 1),
                          count);
}

Stop wavefront_apply(const PairTable *table, bool mirror, Word *word, uint64_t *steps,
                     const Budget *budget) {
    Wave wave = wave_new(table, word_span(word), budget);
    Stop stop = STOP_NONE;
    uint64_t changed = 0;
    size_t unchecked = 0;
    for (size_t front = 0; front + 4 <= 2 * word->length && !stop; front++) {
        size_t last = word->length - 2;
        // The front spreads from one end of the word to the other, then draws back.
        size_t reach = MIN(front, 2 * last - front);
        size_t count = reach / 2 + 1;
        changed += apply_front(&wave, mirror ? reach % 2 : last - reach, count);
        unchecked += count;
        if (unchecked >= POSITIONS_BETWEEN_CHECKS) {
            unchecked = 0;
            stop = budget_check(budget);
        }
    }
    wave_finish(&wave, word);
    if (steps)
        *steps = changed;
    return stop;
}

unsigned wavefront_speedup(const PairTable *table, const Budget *budget) {
    VectorKernel *kernel = kernel_for(table, budget);
    if (!kernel)
        return 2;
    return kernel == vector_kernel(KERNEL_AVX512) ? 40 : 12;
}

bool wavefront_kernel_find(const char *name, Budget *budget, GError **error) {
    static const char *const names[] = {
        [KERNEL_PORTABLE] = "portable", [KERNEL_AVX2] = "avx2", [KERNEL_AVX512] = "avx512"};
    for (Kernel kernel = KERNEL_PORTABLE; kernel <= KERNEL_AVX512; kernel++) {
        if (strcmp(name, names[kernel]) != 0)
            continue;
        if (kernel != KERNEL_PORTABLE && !vector_kernel(kernel))
            return fail(error, ERROR_INPUT, "this processor cannot run the kernel '%s'", name);
        budget->kernel = kernel;
        return true;
    }
    return fail(error, ERROR_INPUT, "unknown kernel '%s': use portable, avx2 or avx512", name);
}
