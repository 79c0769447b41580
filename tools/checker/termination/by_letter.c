#include "tools/checker/termination/by_letter.h"

uint32_t *read_by_letter(const Audit *audit, const Goal *goal, const json_t *step,
                         const char *key) {
    const json_t *list = json_object_get(step, key);
    if (json_array_size(list) != goal->letter_count) {
        reject(audit->fault, "\"%s\" must list %zu numbers", key, goal->letter_count);
        return NULL;
    }
    g_autofree uint32_t *numbers = g_new(uint32_t, goal->letter_count + 1);
    for (size_t i = 0; i < goal->letter_count; i++) {
        int64_t number = 0;
        if (!read_integer(json_array_get(list, i), 0, UINT32_MAX, &number, audit->fault))
            return NULL;
        numbers[i] = (uint32_t)number;
    }
    return g_steal_pointer(&numbers);
}

uint64_t text_weight(const uint32_t *weights, Text text) {
    uint64_t sum = 0;
    for (size_t i = 0; i < text.length; i++)
        sum += weights[text.letters[i]];
    return sum;
}
