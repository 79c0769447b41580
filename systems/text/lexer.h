// The tokens of a WORD, in any stretch of a source. Separators and comments are skipped.
#ifndef QRW_SYSTEMS_TEXT_LEXER_H
#define QRW_SYSTEMS_TEXT_LEXER_H

#include "engine/core/alphabet.h"
#include "systems/text/range.h"
#include "systems/text/source.h"

typedef enum {
    TOKEN_END,
    TOKEN_LETTERS, // one name, or several run together
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_POWER,
    TOKEN_BAD_POWER, // a power sign without a number
} TokenKind;

typedef struct {
    TokenKind kind;
    Range text;
    bool after_separator;
    int64_t exponent; // of a power; one far past the limit on words is cut down to INT32_MAX
} Token;

typedef struct {
    Range rest;
    // Optional. A name from here that stands between white space is a token, whatever it holds.
    Alphabet *names;
    const char *looked_up_to; // each stretch between white space is looked up once
} Lexer;

Token lexer_next(Lexer *lexer);

// Each moves past what it names, if that starts the text. A power may also be Python's **2.
bool lexer_take_power(Range *text, int64_t *exponent);
bool lexer_take_comment(Range *text);

// Whether a token is ε, as it is typed or pasted.
bool lexer_is_epsilon(Range token);

// Typographic primes and quotes, which stand for apostrophes.

// Moves past one prime sign of any kind; returns how many apostrophes it stands for, or 0.
unsigned primes_take(Range *text);

// `text` with apostrophes for its primes: itself if it is ASCII, or else a range in `buffer`.
Range primes_to_plain(Range text, GString *buffer);

// The place in `text` of the byte at `offset` in its plain form.
const char *primes_locate(Range text, size_t offset);

#endif
