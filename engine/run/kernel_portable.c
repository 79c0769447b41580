#include "engine/run/kernel_portable.h"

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
