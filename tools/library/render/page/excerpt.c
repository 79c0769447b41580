#include "tools/library/render/page/excerpt.h"

#include "tools/library/answer/value.h"

#include <string.h>

enum {
    PART_BYTES = 600000,
    WORD_BYTES = 12,
    LETTER_BYTES = 4,
    NAME_BYTES = 48, // beside its text
};

Excerpt excerpt_new(const Alphabet *alphabet) {
    return (Excerpt){.alphabet = alphabet,
                     .numbers = g_hash_table_new(NULL, NULL),
                     .names = json_array(),
                     .room = SIZE_MAX};
}

void excerpt_clear(Excerpt *excerpt) {
    g_hash_table_unref(excerpt->numbers);
    json_decref(excerpt->names);
}

void excerpt_begin_part(Excerpt *excerpt) {
    excerpt->room = PART_BYTES;
}

static bool spend(Excerpt *excerpt, size_t bytes) {
    bool fits = bytes <= excerpt->room;
    excerpt->room = fits ? excerpt->room - bytes : 0;
    return fits;
}

static json_t *number_of(Excerpt *excerpt, Letter letter) {
    void *key = GUINT_TO_POINTER(letter);
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(excerpt->numbers, key));
    if (!number) {
        const char *name = alphabet_name(excerpt->alphabet, letter);
        if (!spend(excerpt, NAME_BYTES + strlen(name)))
            return NULL;
        json_array_append_new(excerpt->names, json_of_text(name));
        number = json_array_size(excerpt->names);
        g_hash_table_insert(excerpt->numbers, key, GSIZE_TO_POINTER(number));
    }
    return json_of_count(number - 1);
}

json_t *excerpt_word(Excerpt *excerpt, Span word) {
    if (!spend(excerpt, WORD_BYTES + LETTER_BYTES * word.length))
        return NULL;
    json_t *array = json_array();
    for (size_t i = 0; i < word.length; i++) {
        if (json_array_append_new(array, number_of(excerpt, word.letters[i]))) {
            json_decref(array);
            return NULL;
        }
    }
    return array;
}
