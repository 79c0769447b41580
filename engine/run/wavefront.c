// A sweep of delta_p may follow two positions behind the sweep before it, since steps on disjoint
// pairs commute. So delta_p is 2p - 3 fronts, each of every other position from some point to the
// end of the word. The steps of a front are independent, and a kernel makes them together.
#include "engine/run/wavefront.h"

#include "engine/base/suggest.h"
#include "engine/run/kernels.h"

#include <string.h>

enum {
    POSITIONS_BETWEEN_CHECKS = 1 << 20
};

typedef enum {
    LAYOUT_HALVES, // for a vector kernel: a byte a letter, the odd places after the even ones
    LAYOUT_NARROW, // a byte a letter
    LAYOUT_WIDE    // two bytes a letter
} Layout;

typedef struct {
    const PairTable *table;
    Layout layout;
    VectorKernel *vector;
    void *image; // the table as the layout's kernel reads it; NULL if that is the table's own
    void *letters;
    size_t half_bytes;
} Wave;

static Layout layout_for(const PairTable *table, const Budget *budget) {
    if (table->letter_count <= VECTOR_LETTERS && vector_kernel(budget->kernel))
        return LAYOUT_HALVES;
    return table->letter_count <= NARROW_LETTERS ? LAYOUT_NARROW : LAYOUT_WIDE;
}

static uint8_t *narrow_letter(const Wave *wave, size_t i) {
    size_t offset = wave->layout == LAYOUT_HALVES ? i % 2 * wave->half_bytes + i / 2 : i;
    return (uint8_t *)wave->letters + offset;
}

static uint16_t *wide_letter(const Wave *wave, size_t i) {
    return (uint16_t *)wave->letters + i;
}

static uint8_t *vector_image_new(const PairTable *table) {
    uint8_t *packed = g_new0(uint8_t, VECTOR_PAIRS);
    for (size_t s = 0; s < table->letter_count; s++) {
        for (size_t t = 0; t < table->letter_count; t++) {
            Pair image = pair_image(table, s, t);
            packed[s * VECTOR_LETTERS + t] = (uint8_t)(image.first * VECTOR_LETTERS + image.second);
        }
    }
    return packed;
}

static uint16_t *narrow_image_new(const PairTable *table) {
    uint16_t *packed = g_new(uint16_t, table->letter_count * NARROW_LETTERS);
    for (size_t s = 0; s < table->letter_count; s++) {
        for (size_t t = 0; t < table->letter_count; t++) {
            Pair image = pair_image(table, s, t);
            packed[portable_narrow_pair((uint8_t)s, (uint8_t)t)] =
                portable_narrow_pair((uint8_t)image.first, (uint8_t)image.second);
        }
    }
    return packed;
}

static Wave wave_new(const PairTable *table, Span word, const Budget *budget) {
    Wave wave = {.table = table, .layout = layout_for(table, budget)};
    switch (wave.layout) {
    case LAYOUT_HALVES:
        wave.vector = vector_kernel(budget->kernel);
        wave.image = vector_image_new(table);
        wave.half_bytes = word.length / 2 + 1 + VECTOR_PADDING;
        wave.letters = g_new0(uint8_t, 2 * wave.half_bytes);
        break;
    case LAYOUT_NARROW:
        wave.image = narrow_image_new(table);
        wave.letters = g_new(uint8_t, word.length);
        break;
    case LAYOUT_WIDE:
        wave.letters = g_new(uint16_t, word.length);
        break;
    }
    for (size_t i = 0; i < word.length; i++) {
        if (wave.layout == LAYOUT_WIDE)
            *wide_letter(&wave, i) = (uint16_t)word.letters[i];
        else
            *narrow_letter(&wave, i) = (uint8_t)word.letters[i];
    }
    return wave;
}

static void wave_finish(Wave *wave, Word *word) {
    for (size_t i = 0; i < word->length; i++)
        word->letters[i] =
            wave->layout == LAYOUT_WIDE ? *wide_letter(wave, i) : *narrow_letter(wave, i);
    g_free(wave->image);
    g_free(wave->letters);
}

// Applies F at `count` positions: start, start + 2, ...
static void apply_front(const Wave *wave, size_t start, size_t count, uint64_t *steps) {
    if (wave->layout == LAYOUT_HALVES) {
        size_t changed = wave->vector(wave->image, narrow_letter(wave, start),
                                      narrow_letter(wave, start + 1), count);
        if (steps)
            *steps += changed;
    } else if (wave->layout == LAYOUT_NARROW) {
        portable_apply_narrow(wave->image, narrow_letter(wave, start), count, steps);
    } else {
        portable_apply_wide(wave->table->image, wave->table->shift, wide_letter(wave, start), count,
                            steps);
    }
}

Stop wavefront_apply(const PairTable *table, bool mirror, Word *word, size_t reached,
                     uint64_t *steps, const Budget *budget) {
    Wave wave = wave_new(table, word_span(word), budget);
    Stop stop = STOP_NONE;
    if (steps)
        *steps = 0;
    size_t unchecked = 0, first_sweep = MAX(reached, 1) - 1, last = word->length - 2;
    for (size_t front = first_sweep; front + 4 <= 2 * word->length && !stop; front++) {
        // Sweep j has the front's position that is 2j - front from the end where all sweeps stop.
        size_t oldest = MAX(first_sweep, (front + 1) / 2), newest = MIN(front, last);
        size_t count = newest + 1 - oldest;
        apply_front(&wave, mirror ? 2 * oldest - front : last + front - 2 * newest, count, steps);
        unchecked += count;
        if (unchecked >= POSITIONS_BETWEEN_CHECKS) {
            unchecked = 0;
            stop = budget_check(budget);
        }
    }
    wave_finish(&wave, word);
    return stop;
}

// Measured on an AMD EPYC, where a step of the plain loop takes about 3 ns.
unsigned wavefront_speedup(const PairTable *table, const Budget *budget) {
    Layout layout = layout_for(table, budget);
    if (layout == LAYOUT_HALVES)
        return vector_kernel(budget->kernel) == vector_kernel(KERNEL_AVX512) ? 128 : 16;
    return layout == LAYOUT_NARROW ? 12 : 5;
}

bool wavefront_kernel_find(const char *name, Budget *budget, GError **error) {
    static const char *const names[] = {
        [KERNEL_PORTABLE] = "portable", [KERNEL_AVX2] = "avx2", [KERNEL_AVX512] = "avx512", NULL};
    for (Kernel kernel = KERNEL_PORTABLE; kernel <= KERNEL_AVX512; kernel++) {
        if (strcmp(name, names[kernel]) != 0)
            continue;
        if (kernel != KERNEL_PORTABLE && !vector_kernel(kernel))
            return fail(error, ERROR_INPUT, "this processor cannot run the kernel '%s'", name);
        budget->kernel = kernel;
        return true;
    }
    return fail_unknown_name(error, "kernel", name, names + KERNEL_PORTABLE);
}
