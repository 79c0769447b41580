// Words: growable arrays of letter numbers. A zeroed Word is the empty word.
#ifndef QRW_ENGINE_CORE_WORD_H
#define QRW_ENGINE_CORE_WORD_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Letter;
#define NO_LETTER UINT32_MAX

// In a word read with negative powers allowed, marks a letter that stands for its inverse.
#define INVERSE_LETTER ((Letter)1 << 31)

// Letters that belong to someone else.
typedef struct {
    const Letter *letters;
    size_t length;
} Span;

typedef struct {
    Letter *letters;
    size_t length;
    size_t capacity;
} Word;

static inline Span word_span(const Word *word) {
    return (Span){word->letters, word->length};
}

// The letters from `start` on.
static inline Span span_from(Span span, size_t start) {
    return start < span.length ? (Span){span.letters + start, span.length - start} : (Span){0};
}

bool span_equal(Span a, Span b);

// Lexicographic order by letter number, a prefix coming first.
int span_compare(Span a, Span b);

// Where `factor` first occurs in `text`, or SIZE_MAX. Takes linear time.
size_t span_find(Span text, Span factor);

void word_clear(Word *word);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Word, word_clear)

// New letters are left unset.
void word_resize(Word *word, size_t length);
void word_push(Word *word, Letter letter);
void word_reverse(Word *word);

// In these, `letters` must not point into `word`.
void word_assign(Word *word, Span letters);
void word_append(Word *word, Span letters);
void word_splice(Word *word, size_t start, size_t removed, Span letters);

// An empty array of Word, which owns its words. Growing it adds empty ones.
GArray *words_new(void);
void words_add(GArray *words, Span word);

static inline Span words_at(const GArray *words, size_t index) {
    return word_span(&g_array_index(words, Word, index));
}

// The word of `length` letters whose digits in base `letter_count` spell `rank`, and back.
void word_from_rank(Word *word, uint64_t rank, size_t letter_count, size_t length);
uint64_t span_rank(Span span, size_t letter_count);

// letter_count^length, or UINT64_MAX if that is larger.
uint64_t words_of_length(size_t letter_count, size_t length);

#endif
