// One symbol of a formula as it is typed, set in TeX or pasted from a PDF: σ₂⁻¹, \sigma^{2}_{1},
// a_{1,2}, \mathtt{b}''. This is only its shape; generators.h says which letter it is.
#ifndef QRW_SYSTEMS_TEXT_SYMBOL_H
#define QRW_SYSTEMS_TEXT_SYMBOL_H

#include "systems/text/range.h"

#include <stdint.h>

enum {
    STEM_SIGMA = 0x3C3,
    STEM_DELTA = 0x394,
    STEM_SMALL_DELTA = 0x3B4,
    STEM_EPSILON = 0x3B5,
    SUBSCRIPT_ZERO = 0x2080,
    INDEX_BYTES = 24
};

typedef struct {
    gunichar stem;           // without its font
    char index[INDEX_BYTES]; // digits, with '_' between two numbers; may be empty
    bool has_comma;          // in the index, as it was typed
    unsigned primes;
    bool has_power;
    int64_t exponent;
} Symbol;

static inline bool is_subscript(gunichar c) {
    return c >= SUBSCRIPT_ZERO && c <= SUBSCRIPT_ZERO + 9;
}

// Moves past a symbol, if one starts the text. `paired` lets an index without braces hold a comma.
bool symbol_take(Range *text, bool paired, Symbol *symbol);

// Moves past white space, a product sign, or TeX that only sets a space or a font.
bool symbol_take_filler(Range *text);

// Moves past a vertical bar of any kind.
bool symbol_take_bar(Range *text);

// The end of the letters, digits, subscripts and primes that start the text.
const char *symbol_run_end(Range text);

#endif
