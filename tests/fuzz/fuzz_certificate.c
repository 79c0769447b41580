// Hostile certificates. The input is a SYSTEM on one line, and then a result about it. Changing
// bytes would seldom get past the JSON parser, so the values of the result are changed instead.
#include "engine/base/rng.h"
#include "tests/fuzz/fuzz.h"

#include <glib/gstdio.h>
#include <jansson.h>
#include <qrw/qrw.h>
#include <string.h>
#include <unistd.h>

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t most_size, unsigned seed);

// Where a value stands in an array or an object.
typedef struct {
    json_t *parent, *value;
    const char *key;
    size_t index;
} Slot;

// NOLINTNEXTLINE(misc-no-recursion): Jansson limits the depth
static void list_slots(json_t *parent, GArray *slots) {
    Slot slot = {.parent = parent};
    json_array_foreach(parent, slot.index, slot.value) {
        g_array_append_val(slots, slot);
        list_slots(slot.value, slots);
    }
    json_object_foreach(parent, slot.key, slot.value) {
        g_array_append_val(slots, slot);
        list_slots(slot.value, slots);
    }
}

static json_t *extreme_number(Rng *rng) {
    json_int_t power = (json_int_t)1 << rng_below(rng, 63);
    return json_integer((rng_below(rng, 8) ? power : -power) - rng_below(rng, 2));
}

static json_t *replacement(Rng *rng, const json_t *old, const json_t *other) {
    if (json_is_integer(old) && rng_below(rng, 4))
        return rng_below(rng, 2) ? json_integer(json_integer_value(old) ^ (1 + rng_below(rng, 3)))
                                 : extreme_number(rng);
    if (json_is_boolean(old))
        return json_boolean(json_is_false(old));
    return rng_below(rng, 16) ? json_deep_copy(other) : json_null();
}

static Slot any_slot(Rng *rng, const GArray *slots) {
    return g_array_index(slots, Slot, rng_below(rng, slots->len));
}

static void change_a_value(Rng *rng, json_t *result) {
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(Slot));
    list_slots(result, slots);
    if (!slots->len)
        return;
    Slot slot = any_slot(rng, slots), other = any_slot(rng, slots);
    for (unsigned tries = rng_below(rng, 32);
         tries-- && json_typeof(other.value) != json_typeof(slot.value);)
        other = any_slot(rng, slots);
    unsigned choice = rng_below(rng, 8);
    if (slot.key && choice == 0)
        json_object_del(slot.parent, slot.key);
    else if (slot.key && choice == 1 && other.key)
        json_object_set_new(slot.parent, other.key, json_deep_copy(other.value));
    else if (slot.key)
        json_object_set_new(slot.parent, slot.key, replacement(rng, slot.value, other.value));
    else if (choice == 0)
        json_array_remove(slot.parent, slot.index);
    else if (choice == 1)
        for (unsigned copies = 1U << rng_below(rng, 6); copies--;)
            json_array_insert(slot.parent, slot.index, slot.value);
    else
        json_array_set_new(slot.parent, slot.index, replacement(rng, slot.value, other.value));
}

// With its line end; 0 if there is none.
static size_t first_line_size(const uint8_t *bytes, size_t size) {
    const uint8_t *end = size ? memchr(bytes, '\n', size) : NULL;
    return end ? (size_t)(end - bytes) + 1 : 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t most_size, unsigned seed) {
    size_t head = first_line_size(bytes, size);
    json_auto_t *result = json_loadb((const char *)bytes + head, size - head, 0, NULL);
    Rng rng = rng_new(seed, 0);
    change_a_value(&rng, result);
    g_autofree char *text = json_dumps(result, JSON_COMPACT);
    size_t length = text ? strlen(text) : 0;
    if (!text || head + length > most_size)
        return size;
    memcpy(bytes + head, text, length); // NOLINT(bugprone-not-null-terminated-result): bytes
    return head + length;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    size_t head = first_line_size(bytes, size);
    if (!head)
        return 0;
    QrwOptions *options = qrw_options_new();
    qrw_options_set_seconds(options, 1);
    qrw_options_set_memory(options, 1 << 27);
    qrw_options_set_threads(options, 1);
    g_autofree char *name = g_strndup((const char *)bytes, head - 1);
    QrwSystem *system = qrw_system_load(name, options, NULL);
    if (!system) {
        qrw_options_free(options);
        return 0;
    }

    g_autofree char *path = NULL;
    int descriptor = g_file_open_tmp("qrw-fuzz-XXXXXX", &path, NULL);
    g_assert_true(write(descriptor, bytes + head, size - head) == (ssize_t)(size - head));
    close(descriptor);
    QrwError *error = NULL;
    QrwAnswer *answer = qrw_ask(system, "verify", (const char *[]){path, NULL}, options, &error);
    g_assert_true(answer ? !error : qrw_error_kind(error) != QRW_ERROR_INTERNAL);
    if (answer)
        qrw_free(qrw_answer_text(answer, "json", NULL));
    g_unlink(path);
    qrw_answer_free(answer);
    qrw_error_free(error);
    qrw_system_free(system);
    qrw_options_free(options);
    return 0;
}
