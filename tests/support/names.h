// What engine/core/pair_function.h asks of the names of letters.
#ifndef QRW_TESTS_SUPPORT_NAMES_H
#define QRW_TESTS_SUPPORT_NAMES_H

#include "engine/core/alphabet.h"
#include "tests/support/testing.h"

#include <string.h>

static inline void assert_name_is_made_of_atoms(Alphabet *alphabet, const char *name) {
    bool has_pair = false;
    const char *before = NULL;
    for (const char *at = name, *end = NULL; *at; before = at, at = end) {
        assert_true(g_ascii_isalpha(*at) || !strcmp(name, "1"));
        end = at + 1 + strspn(at + 1, G_CSET_DIGITS "_");
        assert_int_not_equal(alphabet_find(alphabet, at, (size_t)(end - at)), NO_LETTER);
        has_pair |= before && alphabet_find(alphabet, before, (size_t)(end - before)) != NO_LETTER;
    }
    assert_true(has_pair || before == name);
}

#endif
