#include "engine/run/tape.h"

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

void tape_mark(const Tape *tape, TapeMark *mark) {
    tape_read(tape, &mark->word);
    mark->cursor = tape->cursor;
    mark->difference = 0;
}

// The last difference is tried first, and a new one is sought outward from the cursor.
bool tape_holds_marked_word(const Tape *tape, TapeMark *mark) {
    const Word *marked = &mark->word;
    if (tape_length(tape) != marked->length ||
        tape_letter(tape, mark->difference) != marked->letters[mark->difference])
        return false;
    for (size_t i = 0; i < 2 * marked->length; i++) {
        size_t position = i % 2 ? tape->cursor - (i + 1) / 2 : tape->cursor + i / 2;
        if (position < marked->length && tape_letter(tape, position) != marked->letters[position]) {
            mark->difference = position;
            return false;
        }
    }
    return true;
}
