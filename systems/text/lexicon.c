#include "systems/text/lexicon.h"

#include "engine/base/limits.h"

enum {
    FIRST_BITS = 6,
    MOST_BITS = 21, // three quarters of so many slots hold LIMIT_LETTERS
    MOST_ELEMENT_BYTES = 256 << 20,
};

// The key is the text itself, which holds no NUL; so 0 marks a free slot. The alphabet's own table
// follows pointers, and was several times slower on a million names.
typedef struct {
    uint64_t key;
    Letter letter;
} Slot;

struct Lexicon {
    Alphabet *alphabet;
    size_t first_size; // of the alphabet
    Slot *slots;
    unsigned bits;
    size_t used;

    // Scratch space for the alphabet of a function.
    GString *text;
    char *elements; // two
};

Lexicon *lexicon_new(Alphabet *alphabet) {
    const PairFunction *function = alphabet_function(alphabet);
    Lexicon *lexicon = g_new(Lexicon, 1);
    *lexicon = (Lexicon){.alphabet = alphabet,
                         .first_size = alphabet_size(alphabet),
                         .slots = g_new0(Slot, 1 << FIRST_BITS),
                         .bits = FIRST_BITS,
                         .text = g_string_new(NULL),
                         .elements = function ? g_malloc(2 * function->element_size) : NULL};
    return lexicon;
}

void lexicon_free(Lexicon *lexicon) {
    if (!lexicon)
        return;
    g_free(lexicon->slots);
    g_string_free(lexicon->text, TRUE);
    g_free(lexicon->elements);
    g_free(lexicon);
}

size_t lexicon_capacity(const Lexicon *lexicon) {
    const PairFunction *function = alphabet_function(lexicon->alphabet);
    return MIN(LIMIT_LETTERS, MOST_ELEMENT_BYTES / (function ? function->element_size : 1));
}

bool lexicon_is_full(const Lexicon *lexicon) {
    return alphabet_size(lexicon->alphabet) - lexicon->first_size > lexicon_capacity(lexicon);
}

// 0 if the text is empty or too long.
static uint64_t key_of(Range text) {
    uint64_t key = 0;
    if (range_length(text) <= sizeof key)
        for (const char *at = text.start; at < text.end; at++)
            key = key << CHAR_BIT | (guchar)*at;
    return key;
}

// The slot that has the key, or else the free one where it belongs.
static Slot *probe(const Lexicon *lexicon, uint64_t key) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    size_t index = (size_t)(key * golden_ratio >> (64 - lexicon->bits));
    while (lexicon->slots[index].key && lexicon->slots[index].key != key)
        index = (index + 1) & (((size_t)1 << lexicon->bits) - 1);
    return &lexicon->slots[index];
}

static void grow(Lexicon *lexicon) {
    g_autofree Slot *old = lexicon->slots;
    size_t count = (size_t)1 << lexicon->bits++;
    lexicon->slots = g_new0(Slot, 2 * count);
    for (size_t i = 0; i < count; i++)
        if (old[i].key)
            *probe(lexicon, old[i].key) = old[i];
}

static void remember(Lexicon *lexicon, Slot slot) {
    if (lexicon->used >= (size_t)1 << (lexicon->bits - 1) && lexicon->bits < MOST_BITS)
        grow(lexicon);
    if (lexicon->used < (size_t)3 << (lexicon->bits - 2)) {
        *probe(lexicon, slot.key) = slot;
        lexicon->used++;
    }
}

Letter lexicon_find(Lexicon *lexicon, Range name) {
    uint64_t key = key_of(name);
    const Slot *slot = key ? probe(lexicon, key) : NULL;
    if (slot && slot->key)
        return slot->letter;
    if (lexicon_is_full(lexicon))
        return NO_LETTER;
    Letter letter = alphabet_find(lexicon->alphabet, name.start, range_length(name));
    if (key)
        remember(lexicon, (Slot){key, letter});
    return letter;
}

// A letter has one name, so a longer text that parses as the same element names nothing.
Letter lexicon_find_longer(Lexicon *lexicon, Range name, size_t known) {
    if (range_length(name) <= sizeof(uint64_t))
        return lexicon_find(lexicon, name);
    const PairFunction *function = alphabet_function(lexicon->alphabet);
    char *longer = lexicon->elements, *shorter = longer + function->element_size;
    memset(longer, 0, 2 * function->element_size);
    GString *text = g_string_append_len(g_string_truncate(lexicon->text, 0), name.start,
                                        (gssize)range_length(name));
    if (!function->ops->parse(function, text->str, longer))
        return NO_LETTER;
    function->ops->parse(function, g_string_truncate(text, known)->str, shorter);
    return memcmp(longer, shorter, function->element_size) != 0 ? lexicon_find(lexicon, name)
                                                                : NO_LETTER;
}
