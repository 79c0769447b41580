// What GAP's scripts and KBMAG's records share: names, strings, lists, words and pairs of words.
#ifndef QRW_SYSTEMS_FORMATS_GAP_SYNTAX_H
#define QRW_SYSTEMS_FORMATS_GAP_SYNTAX_H

#include "engine/core/system.h"
#include "systems/text/range.h"
#include "systems/text/source.h"

typedef struct {
    Source *source; // a copy without comments and continued lines
    Range rest;
    GError **error;
    Alphabet *names; // those that stand for words
    GArray *values;  // for each name, where its word is in `words`
    Word words;
    // The inverse of each letter, or NO_LETTER. If this is NULL, INVERSE_LETTER marks an inverse.
    const Letter *inverses;
    size_t letters_made; // in all words, which bounds time and memory
    unsigned depth;
} GapReader;

GapReader gap_reader_new(const Source *source, GError **error);
void gap_reader_clear(GapReader *reader);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GapReader, gap_reader_clear)

// Whether the text, past blanks and comments, starts with a match of the regular expression.
bool gap_starts_with(const Source *source, const char *pattern);

// Each of the following first skips blanks. Those that can fail set the reader's error.

const char *gap_place(GapReader *reader);
bool gap_take(GapReader *reader, const char *sign);
MUST_USE bool gap_expect(GapReader *reader, const char *sign);

// Says that `what` was expected here; returns false.
bool gap_fail_expected(GapReader *reader, const char *what);

// Letters, digits, underscores and dots, so that F.1 is one name. It is empty if there is none.
Range gap_take_name(GapReader *reader);

MUST_USE bool gap_read_string(GapReader *reader, Range *content);

// Reads items between commas up to and with `closer`; a comma may follow the last.
typedef bool (*GapItem)(GapReader *reader, void *context);
MUST_USE bool gap_read_items(GapReader *reader, const char *closer, GapItem item, void *context);

// Moves to the ',' or the closing bracket that ends a value of any kind.
MUST_USE bool gap_skip_value(GapReader *reader);

void gap_bind(GapReader *reader, Range name, Span word);

// Appends a word of bound names, *, /, powers, conjugates u^v, Comm(u, v), Inverse(u) and One(F).
MUST_USE bool gap_read_word(GapReader *reader, Word *word);

// Reads a pair [u, v], or with `is_relator` a word, and adds it to `relations`.
MUST_USE bool gap_read_relation(GapReader *reader, bool is_relator, Rules *relations);

// Whether a name can be that of a variable.
bool gap_is_identifier(const char *name);

// Appends the rules as a list of pairs, and after them one that makes the neutral letter `one`.
void gap_append_relations(const System *system, const Alphabet *names, const char *one,
                          GString *out);

#endif
