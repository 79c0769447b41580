#include "engine/core/word.h"

#include <string.h>

bool span_equal(Span a, Span b) {
    return a.length == b.length &&
           (!a.length || !memcmp(a.letters, b.letters, a.length * sizeof(Letter)));
}

int span_compare(Span a, Span b) {
    for (size_t i = 0; i < a.length && i < b.length; i++)
        if (a.letters[i] != b.letters[i])
            return a.letters[i] < b.letters[i] ? -1 : 1;
    return (a.length > b.length) - (a.length < b.length);
}

// How much of `factor` is matched after `letter`, if `matched` letters were before it. borders[n]
// is the length of the longest word that properly starts and ends the first n letters of `factor`.
static size_t extend_match(Span factor, const size_t *borders, size_t matched, Letter letter) {
    while (matched && factor.letters[matched] != letter)
        matched = borders[matched];
    return matched + (factor.letters[matched] == letter);
}

// The method of Knuth, Morris and Pratt.
static size_t find_by_borders(Span text, size_t start, Span factor) {
    g_autofree size_t *borders = g_new0(size_t, factor.length + 1);
    for (size_t n = 1; n < factor.length; n++)
        borders[n + 1] = extend_match(factor, borders, borders[n], factor.letters[n]);
    for (size_t i = start, matched = 0; i < text.length; i++) {
        matched = extend_match(factor, borders, matched, text.letters[i]);
        if (matched == factor.length)
            return i + 1 - matched;
    }
    return SIZE_MAX;
}

// Trying each position needs no table, and is quicker until partial matches add up.
size_t span_find(Span text, Span factor) {
    for (size_t i = 0, compared = 0; i + factor.length <= text.length; i++) {
        size_t matched = 0;
        while (matched < factor.length && text.letters[i + matched] == factor.letters[matched])
            matched++;
        if (matched == factor.length)
            return i;
        compared += matched;
        if (compared > 2 * text.length)
            return find_by_borders(text, i, factor);
    }
    return SIZE_MAX;
}

void word_clear(Word *word) {
    g_free(word->letters);
    *word = (Word){0};
}

void word_resize(Word *word, size_t length) {
    if (length > word->capacity || !word->letters) {
        word->capacity = MAX(length, word->capacity + word->capacity / 2 + 4);
        word->letters = g_renew(Letter, word->letters, word->capacity);
    }
    word->length = length;
}

void word_push(Word *word, Letter letter) {
    word_resize(word, word->length + 1);
    word->letters[word->length - 1] = letter;
}

void word_reverse(Word *word) {
    for (size_t i = 0, j = word->length; i + 1 < j; i++, j--) {
        Letter letter = word->letters[i];
        word->letters[i] = word->letters[j - 1];
        word->letters[j - 1] = letter;
    }
}

void word_assign(Word *word, Span letters) {
    word_splice(word, 0, word->length, letters);
}

void word_append(Word *word, Span letters) {
    word_splice(word, word->length, 0, letters);
}

void word_splice(Word *word, size_t start, size_t removed, Span letters) {
    size_t tail = word->length - start - removed;
    word_resize(word, start + letters.length + tail);
    Letter *at = word->letters + start;
    if (tail && removed != letters.length)
        memmove(at + letters.length, at + removed, tail * sizeof(Letter));
    if (letters.length)
        memcpy(at, letters.letters, letters.length * sizeof(Letter));
}

void word_from_rank(Word *word, uint64_t rank, size_t letter_count, size_t length) {
    word_resize(word, length);
    for (size_t i = length; i-- > 0; rank /= letter_count)
        word->letters[i] = (Letter)(rank % letter_count);
}

uint64_t span_rank(Span span, size_t letter_count) {
    uint64_t rank = 0;
    for (size_t i = 0; i < span.length; i++)
        rank = rank * letter_count + span.letters[i];
    return rank;
}

uint64_t words_of_length(size_t letter_count, size_t length) {
    uint64_t count = 1;
    for (size_t i = 0; i < (letter_count > 1 ? length : MIN(length, 1)); i++)
        if (__builtin_mul_overflow(count, letter_count, &count))
            return UINT64_MAX;
    return count;
}

GArray *words_new(void) {
    GArray *words = g_array_new(FALSE, TRUE, sizeof(Word));
    g_array_set_clear_func(words, (GDestroyNotify)word_clear);
    return words;
}

void words_add(GArray *words, Span word) {
    Word copy = {0};
    word_assign(&copy, word);
    g_array_append_val(words, copy);
}
