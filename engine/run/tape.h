// A word with a gap at a cursor, so that a step there costs the length of its rule.
#ifndef QRW_ENGINE_RUN_TAPE_H
#define QRW_ENGINE_RUN_TAPE_H

#include "engine/core/rules.h"

// The word is cells[0, cursor) followed by cells[rest, capacity).
typedef struct {
    Letter *cells;
    size_t cursor, rest, capacity;
} Tape;

Tape tape_new(Span word);
void tape_clear(Tape *tape);
void tape_read(const Tape *tape, Word *word);
void tape_widen(Tape *tape, size_t extra);

static inline size_t tape_length(const Tape *tape) {
    return tape->cursor + tape->capacity - tape->rest;
}

static inline Letter tape_letter(const Tape *tape, size_t position) {
    return tape->cells[position < tape->cursor ? position : position - tape->cursor + tape->rest];
}

// The letters from the cursor on.
static inline Span tape_ahead(const Tape *tape) {
    return (Span){tape->cells + tape->rest, tape->capacity - tape->rest};
}

static inline void tape_move(Tape *tape, size_t position) {
    while (tape->cursor < position)
        tape->cells[tape->cursor++] = tape->cells[tape->rest++];
    while (tape->cursor > position)
        tape->cells[--tape->rest] = tape->cells[--tape->cursor];
}

// Applies a rule at the cursor, which stays before the right side.
static inline void tape_apply(Tape *tape, const Rules *rules, RuleId rule) {
    Span right = rules_right(rules, rule);
    tape->rest += rules_left(rules, rule).length;
    if (tape->rest - tape->cursor < right.length)
        tape_widen(tape, right.length);
    for (size_t i = right.length; i-- > 0;)
        tape->cells[--tape->rest] = right.letters[i];
}

// A word that a walk watches for. The word must decide where the cursor stands.
typedef struct {
    Word word;
    size_t cursor;
    size_t difference; // where the tape last differed from it
} TapeMark;

#define NO_TAPE_MARK ((TapeMark){.cursor = SIZE_MAX})

// The tape must not be empty.
void tape_mark(const Tape *tape, TapeMark *mark);
bool tape_holds_marked_word(const Tape *tape, TapeMark *mark);

static inline bool tape_is_at_mark(const Tape *tape, TapeMark *mark) {
    return tape->cursor == mark->cursor && tape_holds_marked_word(tape, mark);
}

#endif
