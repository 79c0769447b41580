#include "tools/library/answer/value.h"

#include "engine/class/bounds.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

json_t *json_of_text(const char *text) {
    if (!text)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

json_t *json_of_texts(const GPtrArray *texts) {
    json_t *array = texts ? json_array() : json_null();
    for (unsigned i = 0; texts && i < texts->len; i++)
        json_array_append_new(array, json_of_text(texts->pdata[i]));
    return array;
}

json_t *json_of_count(uint64_t count) {
    return count > (uint64_t)1 << 53 ? json_null() : json_integer((json_int_t)count);
}

json_t *json_of_digits(uint64_t number) {
    return json_sprintf("%" PRIu64, number);
}

json_t *json_of_real(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_of_truth(Truth truth) {
    return truth == TRUTH_UNKNOWN ? json_null() : json_boolean(truth == TRUTH_YES);
}

json_t *json_of_bounds(size_t p, ClassIdentity identity) {
    return json_pack("{so so ss?}", "quadratic", json_of_count(bound_quadratic(p)), "exponential",
                     json_of_count(bound_exponential(p)), "applies", bound_name(identity));
}

json_t *json_if(bool known, json_t *value) {
    if (!known)
        json_decref(value);
    return known ? value : json_null();
}

void json_set(json_t *object, const char *key, json_t *value) {
    json_object_set_new(object, key, value);
}

json_t *json_set_stop(json_t *object, Stop stop) {
    json_set(object, "partial", json_boolean(stop));
    json_set(object, "limit", json_of_text(stop_name(stop)));
    return object;
}

// A packed value is a string that starts with a byte which UTF-8 never uses, so Jansson counts its
// references. After the header come the letters and the steps.
typedef struct {
    unsigned char mark;
    Packed packed;
} Header;

enum {
    PACKED_MARK = 0xff
};

static json_t *pack(Packed packed) {
    Header header = {PACKED_MARK, packed};
    g_autoptr(GString) bytes = g_string_new_len((const char *)&header, sizeof header);
    g_string_append_len(bytes, (const char *)packed.word.letters,
                        (gssize)(packed.word.length * sizeof(Letter)));
    if (packed.system)
        g_string_append_len(bytes, (const char *)packed.steps,
                            (gssize)(packed.count * sizeof(Step)));
    return json_stringn_nocheck(bytes->str, bytes->len);
}

bool json_unpack_value(const json_t *value, Packed *packed) {
    const Header *header = (const void *)json_string_value(value);
    if (json_string_length(value) < sizeof *header || header->mark != PACKED_MARK)
        return false;
    *packed = header->packed;
    packed->word.letters = (const Letter *)(header + 1);
    packed->steps = (const Step *)(packed->word.letters + packed->word.length);
    return true;
}

json_t *json_of_word_before(const System *system, Span word, const Step *step) {
    return pack((Packed){.system = system, .word = word, .steps = step, .count = step != NULL});
}

json_t *json_of_word(const System *system, Span word) {
    return json_of_word_before(system, word, NULL);
}

json_t *json_of_witness(const System *system, const Witness *witness) {
    return witness ? pack((Packed){.system = system,
                                   .word = word_span(&witness->start),
                                   .is_witness = true,
                                   .steps = (const void *)witness->steps->data,
                                   .count = witness_length(witness),
                                   .kind = witness->kind,
                                   .entry = witness->entry})
                   : json_null();
}

json_t *json_of_list(size_t count, ListItem *item, const void *context) {
    return pack((Packed){.count = count, .item = item, .context = context});
}

static json_t *json_of_rule(const void *context, size_t index) {
    const System *system = context;
    return json_pack("{so so}", "left",
                     json_of_word(system, rules_left(system->rules, (RuleId)index)), "right",
                     json_of_word(system, rules_right(system->rules, (RuleId)index)));
}

json_t *json_of_system(const System *system) {
    g_auto(Word) letters = {0};
    while (letters.length < system_letter_count(system))
        word_push(&letters, (Letter)letters.length);
    bool has_neutral = system->neutral != NO_LETTER;
    return json_pack(
        "{so so so}", "letters", json_of_word(system, word_span(&letters)), "neutral",
        json_of_text(has_neutral ? alphabet_name(system->alphabet, system->neutral) : NULL),
        "rules", json_of_list(system->rules->count, json_of_rule, system));
}

json_t *json_at(const json_t *object, const char *path) {
    for (const char *dot; (dot = strchr(path, '.')); path = dot + 1)
        object = json_object_getn(object, path, (size_t)(dot - path));
    return json_object_get(object, path);
}
