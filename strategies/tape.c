#include "strategies/tape.h"

#include <string.h>

Tape tape_new(Span word) {
    Tape tape = {.cells = g_new(Letter, word.length + 1), .capacity = word.length};
    if (word.length)
        memcpy(tape.cells, word.letters, word.length * sizeof(Letter));
    return tape;
}

void tape_clear(Tape *tape) {
    g_clear_pointer(&tape->cells, g_free);
}

void tape_read(const Tape *tape, Word *word) {
    word_assign(word, (Span){tape->cells, tape->cursor});
    word_append(word, tape_ahead(tape));
}

void tape_widen(Tape *tape, size_t extra) {
    size_t ahead = tape->capacity - tape->rest;
    tape->capacity += tape->capacity / 2 + extra;
    tape->cells = g_renew(Letter, tape->cells, tape->capacity);
    memmove(tape->cells + tape->capacity - ahead, tape->cells + tape->rest, ahead * sizeof(Letter));
    tape->rest = tape->capacity - ahead;
}
