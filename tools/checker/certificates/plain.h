// A system as certificates see it: letters are numbers, and rules are pairs of arrays.
#ifndef QRW_TOOLS_CHECKER_CERTIFICATES_PLAIN_H
#define QRW_TOOLS_CHECKER_CERTIFICATES_PLAIN_H

#include "tools/checker/rulebook.h"

#include <gmp.h>
#include <stdint.h>

#define NOT_A_LETTER UINT32_MAX

typedef struct {
    const uint32_t *letters;
    size_t length;
} Text;

typedef struct {
    Text left, right;
} PlainRule;

typedef struct {
    const Rulebook *book;
    size_t letter_count, rule_count; // both are 0 unless the book is listed
    PlainRule *rules;                // in the order of `qrw show`
    uint32_t neutral;                // as declared, or NOT_A_LETTER
    GHashTable *numbers;
    GArray *letters;
} Plain;

Plain *plain_new(const Rulebook *book);
void plain_free(Plain *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plain, plain_free)

const char *plain_name(const Plain *system, uint32_t letter);

// NOT_A_LETTER if there is none of that name, which may be NULL.
uint32_t plain_letter(const Plain *system, const char *name);

// Appends an array of names to an array of uint32_t.
bool plain_read_word(const Plain *system, const json_t *names, GArray *word, GError **fault);

// Its data is never NULL.
static inline GArray *letters_new(void) {
    return g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), 1);
}

static inline Text text_of(const GArray *word) {
    return (Text){(const void *)word->data, word->len};
}

bool text_equal(Text a, Text b);

// Lexicographic order, in which a prefix comes first.
int text_compare(Text a, Text b);

// Whether `factor` stands in `text` from `position` on, which counts from 0.
bool text_holds_at(Text text, size_t position, Text factor);

// Applies the rule if its left side stands there, and says whether it did.
bool plain_apply(const PlainRule *rule, GArray *word, size_t position);

// A whole number from `least` to `most`.
bool read_integer(const json_t *value, int64_t least, int64_t most, int64_t *number,
                  GError **fault);

// A whole number, or a string such as "-1/2" of any size.
bool read_rational(const json_t *value, mpq_t number, GError **fault);

#endif
