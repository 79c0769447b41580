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

struct Wavefront {
    const PairTable *table;
    bool mirror;
    Layout layout;
    VectorKernel *vector;
    void *image;    // the table as the layout's kernel reads it; NULL if that is the table's own
    uint8_t *cells; // the letters in that layout, in the order of the word
    size_t half_bytes;
};

static Layout layout_for(const PairTable *table, Kernel kernel) {
    if (table->letter_count <= VECTOR_LETTERS && vector_kernel(kernel))
        return LAYOUT_HALVES;
    return table->letter_count <= NARROW_LETTERS ? LAYOUT_NARROW : LAYOUT_WIDE;
}

static uint8_t *narrow_letter(const Wavefront *wave, size_t i) {
    return wave->cells + (wave->layout == LAYOUT_HALVES ? i % 2 * wave->half_bytes + i / 2 : i);
}

static uint16_t *wide_letter(const Wavefront *wave, size_t i) {
    return (uint16_t *)(void *)wave->cells + i;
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

Wavefront *wavefront_new(const PairTable *table, bool mirror, Kernel kernel) {
    Wavefront *wave = g_new(Wavefront, 1);
    *wave = (Wavefront){.table = table, .mirror = mirror, .layout = layout_for(table, kernel)};
    if (wave->layout == LAYOUT_HALVES) {
        wave->vector = vector_kernel(kernel);
        wave->image = vector_image_new(table);
    } else if (wave->layout == LAYOUT_NARROW) {
        wave->image = narrow_image_new(table);
    }
    return wave;
}

void wavefront_free(Wavefront *wave) {
    if (!wave)
        return;
    g_free(wave->image);
    g_free(wave->cells);
    g_free(wave);
}

static void load(Wavefront *wave, const uint16_t *letters, size_t length) {
    size_t half_bytes = (wave->layout == LAYOUT_WIDE ? length : length / 2) + 1 + VECTOR_PADDING;
    if (half_bytes > wave->half_bytes) {
        g_free(wave->cells);
        wave->cells = g_new0(uint8_t, 2 * half_bytes);
        wave->half_bytes = half_bytes;
    }
    const Wavefront local = *wave; // which the bytes written cannot alias
    for (size_t i = 0; i < length; i++) {
        uint16_t letter = letters[local.mirror ? i : length - 1 - i];
        if (local.layout == LAYOUT_WIDE)
            *wide_letter(&local, i) = letter;
        else
            *narrow_letter(&local, i) = (uint8_t)letter;
    }
}

static void store(const Wavefront *wave, uint16_t *letters, size_t length) {
    for (size_t i = 0; i < length; i++)
        letters[wave->mirror ? i : length - 1 - i] =
            wave->layout == LAYOUT_WIDE ? *wide_letter(wave, i) : *narrow_letter(wave, i);
}

// Applies F at `count` positions: start, start + 2, ...
static void apply_front(const Wavefront *wave, size_t start, size_t count, uint64_t *steps) {
    if (wave->layout == LAYOUT_HALVES) {
        size_t changed =
            wave->vector(wave->image, wave->table->letter_count, narrow_letter(wave, start),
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

// Sweep j joins front j, and in front t it is at the position reached - 1 + 2j - t.
static Stop apply_fronts(Wavefront *wave, uint16_t *letters, SweepRange range, uint64_t *steps,
                         const Budget *budget) {
    size_t length = range.reached + range.sweeps, unchecked = 0;
    Stop stop = STOP_NONE;
    load(wave, letters, length);
    for (size_t front = 0; !stop; front++) {
        size_t beyond = front + 1 - MIN(front + 1, range.reached);
        size_t oldest = range.partial ? beyond : (beyond + 1) / 2;
        if (oldest >= range.sweeps)
            break;
        size_t count = MIN(front + 1, range.sweeps) - oldest;
        size_t lowest = range.reached - 1 + 2 * oldest - front;
        uint64_t before = steps ? *steps : 0;
        apply_front(wave, wave->mirror ? lowest : length - lowest - 2 * count, count, steps);
        if (range.domino && steps && *steps == before && front + 1 >= range.sweeps)
            break;
        unchecked += count;
        if (budget && unchecked >= POSITIONS_BETWEEN_CHECKS) {
            unchecked = 0;
            stop = budget_check(budget);
        }
    }
    store(wave, letters, length);
    return stop;
}

uint64_t wavefront_sweep(Wavefront *wave, uint16_t *letters, SweepRange range) {
    uint64_t steps = 0;
    apply_fronts(wave, letters, range, &steps, NULL);
    return steps;
}

Stop wavefront_apply(const PairTable *table, bool mirror, Word *word, size_t reached,
                     uint64_t *steps, const Budget *budget) {
    const size_t length = word->length;
    if (steps)
        *steps = 0;
    reached = MAX(reached, 1);
    if (reached >= length)
        return STOP_NONE;
    g_autoptr(Wavefront) wave = wavefront_new(table, mirror, budget->kernel);
    g_autofree uint16_t *letters = g_new(uint16_t, length);
    for (size_t i = 0; i < length; i++)
        letters[i] = (uint16_t)word->letters[mirror ? i : length - 1 - i];
    SweepRange range = {.reached = reached, .sweeps = length - reached};
    Stop stop = apply_fronts(wave, letters, range, steps, budget);
    for (size_t i = 0; i < length; i++)
        word->letters[mirror ? i : length - 1 - i] = letters[i];
    return stop;
}

// Measured on an AMD EPYC, where a step of the plain loop takes about 3 ns.
unsigned wavefront_speedup(const PairTable *table, const Budget *budget) {
    Layout layout = layout_for(table, budget->kernel);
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
