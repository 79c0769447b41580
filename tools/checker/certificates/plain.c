#include "tools/checker/certificates/plain.h"

#include <inttypes.h>
#include <string.h>

Plain *plain_new(const Rulebook *book) {
    Plain *system = g_new(Plain, 1);
    *system = (Plain){.book = book,
                      .letter_count = book->unlisted ? 0 : book->letters->len,
                      .rule_count = book->unlisted ? 0 : book->rules->len,
                      .numbers = g_hash_table_new(g_str_hash, g_str_equal),
                      .letters = letters_new()};
    for (size_t i = 0; i < system->letter_count; i++)
        g_hash_table_insert(system->numbers, book->letters->pdata[i], GSIZE_TO_POINTER(i + 1));
    system->neutral = plain_letter(system, book->neutral);
    for (size_t i = 0; i < system->rule_count; i++) {
        const Production *rule = book->rules->pdata[i];
        for (size_t k = 0; k < rule->left_length + rule->right_length; k++) {
            uint32_t letter = plain_letter(system, rule->sides[k]);
            g_array_append_val(system->letters, letter);
        }
    }
    system->rules = g_new(PlainRule, system->rule_count + 1);
    const uint32_t *next = (const void *)system->letters->data;
    for (size_t i = 0; i < system->rule_count; i++) {
        const Production *rule = book->rules->pdata[i];
        system->rules[i] =
            (PlainRule){{next, rule->left_length}, {next + rule->left_length, rule->right_length}};
        next += rule->left_length + rule->right_length;
    }
    return system;
}

void plain_free(Plain *system) {
    g_hash_table_unref(system->numbers);
    g_array_unref(system->letters);
    g_free(system->rules);
    g_free(system);
}

const char *plain_name(const Plain *system, uint32_t letter) {
    return system->book->letters->pdata[letter];
}

uint32_t plain_letter(const Plain *system, const char *name) {
    return name ? (uint32_t)(GPOINTER_TO_SIZE(g_hash_table_lookup(system->numbers, name)) - 1)
                : NOT_A_LETTER;
}

bool plain_read_word(const Plain *system, const json_t *names, GArray *word, GError **fault) {
    if (!json_is_array(names))
        return reject(fault, "%s is no word", quote(names).text);
    for (size_t i = 0; i < json_array_size(names); i++) {
        uint32_t letter = plain_letter(system, json_string_value(json_array_get(names, i)));
        if (letter == NOT_A_LETTER)
            return reject(fault, "%s is no letter of the system",
                          quote(json_array_get(names, i)).text);
        g_array_append_val(word, letter);
    }
    return true;
}

bool text_holds_at(Text text, size_t position, Text factor) {
    return position <= text.length && factor.length <= text.length - position &&
           (!factor.length ||
            !memcmp(text.letters + position, factor.letters, factor.length * sizeof(uint32_t)));
}

bool text_equal(Text a, Text b) {
    return a.length == b.length && text_holds_at(a, 0, b);
}

int text_compare(Text a, Text b) {
    for (size_t i = 0; i < MIN(a.length, b.length); i++)
        if (a.letters[i] != b.letters[i])
            return a.letters[i] < b.letters[i] ? -1 : 1;
    return (a.length > b.length) - (a.length < b.length);
}

bool plain_apply(const PlainRule *rule, GArray *word, size_t position) {
    if (!text_holds_at(text_of(word), position, rule->left))
        return false;
    g_array_remove_range(word, (unsigned)position, (unsigned)rule->left.length);
    g_array_insert_vals(word, (unsigned)position, rule->right.letters,
                        (unsigned)rule->right.length);
    return true;
}

bool read_integer(const json_t *value, int64_t least, int64_t most, int64_t *number,
                  GError **fault) {
    *number = json_integer_value(value);
    return (json_is_integer(value) && *number >= least && *number <= most) ||
           reject(fault, "%s is not a whole number from %" PRId64 " to %" PRId64, quote(value).text,
                  least, most);
}

bool read_rational(const json_t *value, mpq_t number, GError **fault) {
    const char *text = json_string_value(value);
    if (json_is_integer(value))
        mpq_set_si(number, (long)json_integer_value(value), 1);
    else if (!text || text[strspn(text, "-/" G_CSET_DIGITS)] || mpq_set_str(number, text, 10) ||
             mpz_sgn(mpq_denref(number)) <= 0)
        return reject(fault, "%s is not a fraction", quote(value).text);
    mpq_canonicalize(number);
    return true;
}
