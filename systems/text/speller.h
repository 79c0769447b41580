// From tokens to a word. The expander takes the brackets and powers: the whole word is sized first,
// and written out only if it fits.
#ifndef QRW_SYSTEMS_TEXT_SPELLER_H
#define QRW_SYSTEMS_TEXT_SPELLER_H

#include "systems/text/lexer.h"
#include "systems/text/splitter.h"

// Brackets and powers. The whole word is sized first, and written out only if it fits.

typedef struct Expander {
    const Source *source;
    // Appends the letters that a TOKEN_LETTERS stands for, which may be none. Before it appends
    // many, it asks expander_has_room.
    bool (*spell)(const struct Expander *expander, Range token, Word *letters, GError **error);
    // Optional: fails if it is not clear how much of `token` the `power` after it applies to.
    bool (*check_base)(const struct Expander *expander, Range token, Range power, GError **error);
    // Optional: takes the place of lexer_next.
    Token (*next)(const struct Expander *expander, Lexer *lexer);
    void *context;
    Alphabet *names; // optional: see Lexer
    bool allow_inverses;
    size_t most_letters; // in all the words that it reads
    size_t letters_read;
} Expander;

// Replaces `word` with the word written in `text`, a stretch of the expander's source.
MUST_USE bool expander_read(Expander *expander, Range text, Word *word, GError **error);

// Whether the word being read may have that length. If not, the error points to `at`.
MUST_USE bool expander_has_room(const Expander *expander, uint64_t length, const char *at,
                                GError **error);

// Says that the inverse at `at`, which `what` describes, is not allowed; returns false.
bool expander_fail_inverse(const Expander *expander, const char *at, const char *what,
                           GError **error);

typedef struct Speller Speller;

// A listed alphabet must not grow while the speller is in use.
Speller *speller_new(Alphabet *alphabet, const Source *source);
void speller_free(Speller *speller);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Speller, speller_free)

// Reads words over the speller's alphabet, for as long as the speller lives.
Expander speller_expander(Speller *speller, size_t most_letters);

Splitter *speller_splitter(const Speller *speller);

// The end of a message about an unknown letter: "; the letters are a b". Release it with g_free.
char *speller_describe_letters(const Alphabet *alphabet);

#endif
