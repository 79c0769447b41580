// The cursor never passes a redex: after a step it backs up over the positions that the step may
// have changed.
#include "engine/run/endmost.h"
#include "engine/run/tape.h"

typedef struct {
    Walk walk;
    bool rightmost;
    Tape tape;
    RuleId *matches; // at the cursor, after a successful seek
    TapeMark mark;
} TapeWalk;

static inline bool seek(TapeWalk *self) {
    Tape *tape = &self->tape;
    while (!system_rules_at(self->walk.system, tape_ahead(tape), self->matches)) {
        if (self->rightmost ? !tape->cursor : tape->rest == tape->capacity) {
            self->walk.ended = true;
            return false;
        }
        tape_move(tape, self->rightmost ? tape->cursor - 1 : tape->cursor + 1);
    }
    return true;
}

static inline bool rewrite(TapeWalk *self) {
    const System *system = self->walk.system;
    Tape *tape = &self->tape;
    if (!walk_allows(&self->walk, tape_length(tape), self->matches[0]))
        return false;
    tape_apply(tape, system->rules, self->matches[0]);
    size_t written = rules_right(system->rules, self->matches[0]).length;
    self->walk.letters_written += written;
    if (self->rightmost) {
        tape_move(tape, tape->cursor + written - (written > 0));
    } else if (tape_ahead(tape).length) {
        tape_move(tape, tape->cursor - MIN(tape->cursor, system->shape.longest_left - 1));
    }
    return true;
}

static uint64_t advance(Walk *walk, uint64_t limit) {
    TapeWalk *self = (TapeWalk *)walk;
    uint64_t steps = 0;
    for (; seek(self); steps++) {
        walk->at_mark = steps && tape_is_at_mark(&self->tape, &self->mark);
        if (steps == limit || walk->at_mark || !rewrite(self))
            break;
    }
    return steps;
}

static bool step(Walk *walk, Step *taken) {
    TapeWalk *self = (TapeWalk *)walk;
    if (!seek(self))
        return false;
    *taken = (Step){(uint32_t)self->tape.cursor, self->matches[0]};
    return rewrite(self);
}

static void read_word(const Walk *walk, Word *word) {
    tape_read(&((const TapeWalk *)walk)->tape, word);
}

static void mark(Walk *walk) {
    TapeWalk *self = (TapeWalk *)walk;
    if (seek(self))
        tape_mark(&self->tape, &self->mark);
}

static Walk *fork_walk(const Walk *walk, Span word) {
    Walk header = {.system = walk->system, .max_length = walk->max_length};
    return tape_walk_new(header, word, ((const TapeWalk *)walk)->rightmost);
}

static void free_walk(Walk *walk) {
    TapeWalk *self = (TapeWalk *)walk;
    tape_clear(&self->tape);
    word_clear(&self->mark.word);
    g_free(self->matches);
    g_free(self);
}

Walk *tape_walk_new(Walk header, Span word, bool rightmost) {
    static const WalkOps ops = {step, advance, read_word, free_walk, fork_walk, .mark = mark};
    header.ops = &ops;
    TapeWalk *self = g_new(TapeWalk, 1);
    *self = (TapeWalk){.walk = header,
                       .rightmost = rightmost,
                       .tape = tape_new(word),
                       .matches = system_match_buffer(header.system),
                       .mark = NO_TAPE_MARK};
    if (rightmost)
        tape_move(&self->tape, word.length);
    return &self->walk;
}
