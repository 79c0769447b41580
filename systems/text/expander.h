// Brackets and powers. The whole word is sized first, and written out only if it fits.
#ifndef QRW_SYSTEMS_TEXT_EXPANDER_H
#define QRW_SYSTEMS_TEXT_EXPANDER_H

#include "systems/text/lexer.h"

typedef struct {
    const Source *source;
    // Appends the letters that a TOKEN_LETTERS stands for, which may be none.
    bool (*spell)(void *context, Range token, Word *letters, GError **error);
    void *context;
    Alphabet *names; // optional: see Lexer
    bool allow_inverses;
    size_t letters_read; // the words of one expander share LIMIT_WORD_LETTERS
} Expander;

// Replaces `word` with the word written in `text`, a stretch of the expander's source.
bool expander_read(Expander *expander, Range text, Word *word, GError **error);

#endif
