#include "tests/support/word_outcome.h"

char *word_outcome(System *system, const char *text, bool as_element) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_auto(Word) word = {0};
    if (!word_read_argument(system, text, as_element, &word, warnings, &error))
        return g_strdup(error->message);
    GString *out = g_string_new(NULL);
    for (size_t i = 0; i < word.length; i++)
        g_string_append_printf(out, "%s%s%s", i ? " " : "",
                               word.letters[i] & INVERSE_LETTER ? "-" : "",
                               alphabet_name(system->alphabet, word.letters[i] & ~INVERSE_LETTER));
    for (unsigned i = 0; i < warnings->len; i++)
        g_string_append(out, " !");
    return g_string_free(out, FALSE);
}
