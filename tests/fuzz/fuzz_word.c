// WORDs, over listed and open alphabets. A word that is read must print so that it reads back.
#include "systems/families/family.h"
#include "systems/text/word_reader.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

static void check_word(System *system, const Source *source) {
    g_autoptr(GError) error = NULL;
    g_auto(Word) word = {0};
    bool read = word_read(system, source, source->length % 2, &word, NULL, &error);
    fuzz_check_outcome(read, error);
    if (!read)
        return;
    for (size_t i = 0; i < word.length; i++)
        word.letters[i] &= ~INVERSE_LETTER;
    g_autofree char *text = alphabet_spell(system->alphabet, word_span(&word));
    g_autoptr(Source) printed = source_decode("printed", text, strlen(text), NULL);
    g_auto(Word) again = {0};
    g_assert_true(word_read(system, printed, false, &again, NULL, NULL));
    g_assert_true(span_equal(word_span(&word), word_span(&again)));
}

static System *listed_system(void) {
    static const char *const names[] = {"a",  "b", "b'", "b''", "c", "ab", "ba",
                                        "s1", "1", "10", "é",   "α", "x^", "s1s2"};
    Alphabet *alphabet = alphabet_new();
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        alphabet_intern(alphabet, names[i], strlen(names[i]));
    return system_new("listed", alphabet, rules_new());
}

// An open alphabet takes in the letters that it reads, so it is made anew for each input.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const char *const families[] = {"braid:12",      "klein",      "plactic:20",
                                           "dual-braid:12", "abelian:20", "chinese:26",
                                           "plactic:4",     NULL,         NULL};
    static System *systems[G_N_ELEMENTS(families)];
    g_autoptr(Source) source = fuzz_source(bytes, size);
    if (!source)
        return 0;
    size_t index = size % G_N_ELEMENTS(families);
    Budget budget = {.memory = 1 << 20, .threads = 1};
    if (!systems[index])
        systems[index] =
            families[index] ? family_build(families[index], &budget, NULL) : listed_system();
    check_word(systems[index], source);
    if (alphabet_is_open(systems[index]->alphabet))
        g_clear_pointer(&systems[index], system_free);
    return 0;
}
