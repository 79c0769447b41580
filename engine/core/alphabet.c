#include "engine/core/alphabet.h"

#include "engine/base/hash.h"
#include "engine/base/limits.h"

// Found by its element in the alphabet of a function, and otherwise by its name.
typedef struct {
    UT_hash_handle hh;
    Letter letter;
    char *name; // an element gets its name when that is first asked for
    _Alignas(uint64_t) char key[];
} Entry;

struct Alphabet {
    Entry *by_key;
    GPtrArray *entries;
    PairFunction *function;
    void *dropped_element;
    bool open;
    bool needs_spaces;
    bool has_epsilon;
};

Alphabet *alphabet_new(void) {
    Alphabet *alphabet = g_new0(Alphabet, 1);
    alphabet->entries = g_ptr_array_new();
    return alphabet;
}

void alphabet_free(Alphabet *alphabet) {
    if (!alphabet)
        return;
    HASH_CLEAR(hh, alphabet->by_key);
    for (unsigned i = 0; i < alphabet->entries->len; i++) {
        Entry *entry = alphabet->entries->pdata[i];
        if (entry->name != entry->key)
            g_free(entry->name);
        g_free(entry);
    }
    g_ptr_array_unref(alphabet->entries);
    pair_function_unref(alphabet->function);
    g_free(alphabet->dropped_element);
    g_free(alphabet);
}

static Entry *find_entry(const Alphabet *alphabet, const void *key, size_t size) {
    Entry *entry = NULL;
    HASH_FIND(hh, alphabet->by_key, key, size, entry);
    return entry;
}

static Entry *add_entry(Alphabet *alphabet, const void *key, size_t size) {
    Entry *entry = g_malloc0(sizeof(Entry) + size + 1);
    memcpy(entry->key, key, size);
    entry->letter = alphabet->entries->len;
    g_ptr_array_add(alphabet->entries, entry);
    HASH_ADD_KEYPTR(hh, alphabet->by_key, entry->key, size, entry);
    return entry;
}

static void note_name(Alphabet *alphabet, const char *name) {
    const char *rest = g_utf8_next_char(name);
    if (!g_unichar_isalpha(g_utf8_get_char(name)) || rest[strspn(rest, "'")])
        alphabet->needs_spaces = true;
    if (!strcmp(name, "ε"))
        alphabet->has_epsilon = true;
}

Alphabet *alphabet_of_function(PairFunction *function, bool without_neutral) {
    Alphabet *alphabet = alphabet_new();
    alphabet->function = pair_function_ref(function);
    if (without_neutral) {
        alphabet->dropped_element = g_malloc(function->element_size);
        pair_function_find(function, "1", alphabet->dropped_element);
    }
    alphabet->open = function->letter_count > LIMIT_TABLE_LETTERS;
    alphabet->needs_spaces = alphabet->open;
    if (alphabet->open)
        return alphabet;
    g_autoptr(GArray) elements = g_array_new(FALSE, TRUE, (unsigned)function->element_size);
    function->ops->list(function, elements);
    for (size_t i = 0; i < elements->len; i++) {
        Letter letter =
            alphabet_intern_element(alphabet, elements->data + i * function->element_size);
        // Naming every letter now leaves nothing for threads to race on.
        if (letter != NO_LETTER)
            note_name(alphabet, alphabet_name(alphabet, letter));
    }
    return alphabet;
}

Alphabet *alphabet_copy(const Alphabet *alphabet, Letter dropped) {
    Alphabet *copy = alphabet_new();
    for (Letter letter = 0; letter < alphabet_size(alphabet); letter++) {
        const char *name = alphabet_name(alphabet, letter);
        if (letter != dropped)
            alphabet_intern(copy, name, strlen(name));
    }
    return copy;
}

size_t alphabet_size(const Alphabet *alphabet) {
    return alphabet->entries->len;
}

bool alphabet_is_open(const Alphabet *alphabet) {
    return alphabet->open;
}

Letter alphabet_intern(Alphabet *alphabet, const char *name, size_t length) {
    Entry *entry = find_entry(alphabet, name, length);
    if (!entry) {
        entry = add_entry(alphabet, name, length);
        entry->name = entry->key;
        note_name(alphabet, entry->name);
    }
    return entry->letter;
}

Letter alphabet_find(Alphabet *alphabet, const char *name, size_t length) {
    if (!alphabet->function) {
        const Entry *entry = find_entry(alphabet, name, length);
        return entry ? entry->letter : NO_LETTER;
    }
    g_autofree char *text = g_strndup(name, length);
    g_autofree void *element = g_malloc(alphabet->function->element_size);
    bool found = pair_function_find(alphabet->function, text, element);
    return found ? alphabet_intern_element(alphabet, element) : NO_LETTER;
}

const char *alphabet_name(const Alphabet *alphabet, Letter letter) {
    Entry *entry = alphabet->entries->pdata[letter];
    if (!entry->name) {
        GString *name = g_string_new(NULL);
        alphabet->function->ops->name(alphabet->function, entry->key, name);
        entry->name = g_string_free(name, FALSE);
    }
    return entry->name;
}

PairFunction *alphabet_function(const Alphabet *alphabet) {
    return alphabet->function;
}

const void *alphabet_element(const Alphabet *alphabet, Letter letter) {
    const Entry *entry = alphabet->entries->pdata[letter];
    return entry->key;
}

Letter alphabet_intern_element(Alphabet *alphabet, const void *element) {
    size_t size = alphabet->function->element_size;
    if (alphabet->dropped_element && !memcmp(element, alphabet->dropped_element, size))
        return NO_LETTER;
    const Entry *entry = find_entry(alphabet, element, size);
    return (entry ? entry : add_entry(alphabet, element, size))->letter;
}

const char *alphabet_separator(const Alphabet *alphabet) {
    return alphabet->needs_spaces ? " " : "";
}

void alphabet_append_word(const Alphabet *alphabet, Span word, const char *separator,
                          GString *out) {
    if (!word.length)
        g_string_append(out, alphabet->has_epsilon ? "()" : "ε");
    for (size_t i = 0; i < word.length; i++) {
        if (i)
            g_string_append(out, separator);
        g_string_append(out, alphabet_name(alphabet, word.letters[i]));
    }
}

char *alphabet_spell(const Alphabet *alphabet, Span word) {
    GString *text = g_string_new(NULL);
    alphabet_append_word(alphabet, word, alphabet_separator(alphabet), text);
    return g_string_free(text, FALSE);
}
