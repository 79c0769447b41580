#include "tools/qrw/output/json.h"

#include "engine/class/bounds.h"
#include "tools/qrw/terminal.h"

#include <inttypes.h>
#include <math.h>

enum {
    FLAGS = JSON_ENCODE_ANY | JSON_REAL_PRECISION(15)
};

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

json_t *json_of_seed(uint64_t seed) {
    return json_sprintf("%" PRIu64, seed);
}

json_t *json_of_real(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *json_of_truth(Truth truth) {
    return truth == TRUTH_UNKNOWN ? json_null() : json_boolean(truth == TRUTH_YES);
}

// `names` holds one string for each letter met, which every word then shares.
static json_t *shared_word(const Alphabet *alphabet, Span word, GHashTable *names) {
    json_t *array = json_array();
    for (size_t i = 0; i < word.length; i++) {
        json_t *name = g_hash_table_lookup(names, GUINT_TO_POINTER(word.letters[i]));
        if (!name) {
            name = json_of_text(alphabet_name(alphabet, word.letters[i]));
            g_hash_table_insert(names, GUINT_TO_POINTER(word.letters[i]), name);
        }
        json_array_append(array, name);
    }
    return array;
}

static void release(void *value) {
    json_decref(value);
}

json_t *json_of_word(const Alphabet *alphabet, Span word) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, release);
    return shared_word(alphabet, word, names);
}

json_t *json_of_bounds(size_t p, ClassIdentity identity) {
    return json_pack("{so so so}", "quadratic", json_of_count(bound_quadratic(p)), "exponential",
                     json_of_count(bound_exponential(p)), "applies",
                     json_of_text(bound_name(identity)));
}

// As with the letters of a word, equal numbers share one value, which keeps a step to 8 bytes.
static void append_shared(json_t *array, uint32_t number, GHashTable *numbers) {
    json_t *value = g_hash_table_lookup(numbers, GUINT_TO_POINTER(number));
    if (!value) {
        value = json_integer(number);
        g_hash_table_insert(numbers, GUINT_TO_POINTER(number), value);
    }
    json_array_append(array, value);
}

json_t *json_of_witness(const System *system, const Witness *witness) {
    if (!witness)
        return json_null();
    json_t *object =
        json_pack("{so s[]}", "start", json_of_word(system->alphabet, word_span(&witness->start)),
                  "positions");
    if (system->most_matches > 1)
        json_set(object, "rules", json_array());
    json_t *positions = json_object_get(object, "positions"),
           *rules = json_object_get(object, "rules");
    g_autoptr(GHashTable) numbers = g_hash_table_new_full(NULL, NULL, NULL, release);
    for (size_t i = 0; i < witness_length(witness); i++) {
        append_shared(positions, witness_step(witness, i).position + 1, numbers);
        if (rules)
            append_shared(rules, witness_step(witness, i).rule + 1, numbers);
    }
    if (witness->entry)
        json_set(object, "entry", json_of_count(witness->entry));
    return object;
}

static json_t *json_of_letters(const System *system) {
    json_t *letters = json_array();
    for (Letter letter = 0; letter < system_letter_count(system); letter++)
        json_array_append_new(letters, json_of_text(alphabet_name(system->alphabet, letter)));
    return letters;
}

static json_t *json_of_neutral(const System *system) {
    return system->neutral == NO_LETTER
               ? json_null()
               : json_of_text(alphabet_name(system->alphabet, system->neutral));
}

static json_t *json_of_rule(const System *system, RuleId id, GHashTable *names) {
    return json_pack("{so so}", "left",
                     shared_word(system->alphabet, rules_left(system->rules, id), names), "right",
                     shared_word(system->alphabet, rules_right(system->rules, id), names));
}

json_t *json_of_system(const System *system) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, release);
    json_t *rules = json_array();
    for (RuleId id = 0; id < system->rules->count; id++)
        json_array_append_new(rules, json_of_rule(system, id, names));
    return json_pack("{so so so}", "letters", json_of_letters(system), "neutral",
                     json_of_neutral(system), "rules", rules);
}

void json_print_system(FILE *out, const System *system, const GPtrArray *notes) {
    g_autoptr(GHashTable) names = g_hash_table_new_full(NULL, NULL, NULL, release);
    json_print_list_head(out, json_pack("{so}", "letters", json_of_letters(system)), "rules");
    for (RuleId id = 0; id < system->rules->count && !ferror(out); id++)
        json_print_item(out, id, json_of_rule(system, id, names));
    json_t *tail = json_pack("{so}", "neutral", json_of_neutral(system));
    if (notes)
        json_set(tail, "notes", json_of_texts(notes));
    json_print_list_tail(out, tail);
}

json_t *json_result_new(const System *system) {
    return json_pack("{so sb}", "system", json_of_text(system->name), "erase_neutral",
                     system->unerased != NULL);
}

void json_set(json_t *object, const char *key, json_t *value) {
    json_object_set_new(object, key, value);
}

json_t *json_set_stop(json_t *object, Stop stop) {
    json_set(object, "partial", json_boolean(stop));
    json_set(object, "limit", json_of_text(stop_name(stop)));
    return object;
}

static void dump(FILE *out, const char *before, json_t *value, size_t flags) {
    terminal_clear_progress();
    fputs(before, out);
    json_dumpf(value, out, FLAGS | flags);
    json_decref(value);
}

void json_print(FILE *out, json_t *value) {
    dump(out, "", value, 0);
    fputc('\n', out);
}

void json_print_head(FILE *out, json_t *members, const char *key) {
    dump(out, "{", members, JSON_EMBED);
    fprintf(out, ", \"%s\": ", key);
}

void json_print_tail(FILE *out, json_t *members) {
    dump(out, ", ", members, JSON_EMBED);
    fputs("}\n", out);
}

void json_print_list_head(FILE *out, json_t *members, const char *key) {
    json_print_head(out, members, key);
    fputc('[', out);
}

void json_print_item(FILE *out, size_t index, json_t *item) {
    dump(out, index ? ",\n  " : "\n  ", item, 0);
}

void json_print_list_tail(FILE *out, json_t *members) {
    fputs("\n]", out);
    json_print_tail(out, members);
}

void json_print_row(FILE *out, size_t index, json_t *row) {
    json_print_item(out, index, row);
    fflush(out);
}
