// The letters behind the cursor are stacked with the states of an index automaton, which stops at
// the first left side that it has read. A step pops the left side and puts the right side ahead of
// the cursor, so no other letter is read twice. Rightmost is the same walk on the reversed word.
#include "engine/base/hot.h"
#include "engine/run/endmost.h"
#include "engine/run/shortcuts.h"
#include "engine/run/tape.h"

#include <string.h>

typedef struct {
    Walk walk;
    bool rightmost;
    Tape tape;
    TapeMark mark;
    const IndexAutomaton *automaton;
    IndexState *behind; // [n] is its state after the first n letters
    // Only for leftmost with nested left sides, where the redex that ends first need not start
    // first: the automaton that reads backwards, and in [n] its state after the last n letters.
    const IndexAutomaton *backward;
    IndexState *ahead;
    Shortcuts shortcuts;
    uint64_t steps_to_shortcuts; // they are made once the walk has done that much
} AutomatonWalk;

// Sets the backward states of the `count` letters after the cursor.
static void read_ahead(AutomatonWalk *self, size_t count) {
    Span ahead = tape_ahead(&self->tape);
    for (size_t n = ahead.length - count; n < ahead.length; n++)
        self->ahead[n + 1] = index_automaton_read(self->backward, self->ahead[n],
                                                  ahead.letters[ahead.length - 1 - n]);
}

// No redex ends before the cursor, so one that starts before it reaches it. Its letters behind the
// cursor then lie within the states of both automata, which bounds the way back.
static Step leftmost_of_nested(const AutomatonWalk *self) {
    const Tape *tape = &self->tape;
    IndexState forward = self->behind[tape->cursor], state = self->ahead[tape_ahead(tape).length];
    Step redex = {0};
    for (size_t back = 1; index_automaton_spans(self->automaton, forward, back); back++) {
        state = index_automaton_read(self->backward, state, tape->cells[tape->cursor - back]);
        if (!index_automaton_spans(self->backward, state, back))
            break;
        RuleId side = self->backward->longest[state];
        if (side != NO_RULE)
            redex = (Step){(uint32_t)(tape->cursor - back), self->backward->first[side]};
    }
    return redex;
}

// Finds the next step, with its position on the tape.
static inline bool seek(AutomatonWalk *self, Step *redex) {
    const IndexAutomaton *automaton = self->automaton;
    Tape *tape = &self->tape;
    size_t cursor = tape->cursor, rest = tape->rest;
    IndexState state = self->behind[cursor];
    RuleId side = NO_RULE;
    while ((side = automaton->longest[state]) == NO_RULE && rest < tape->capacity) {
        Letter letter = tape->cells[cursor++] = tape->cells[rest++];
        state = self->behind[cursor] = index_automaton_read(automaton, state, letter);
    }
    tape->cursor = cursor;
    tape->rest = rest;
    if (side == NO_RULE) {
        self->walk.ended = true;
        return false;
    }
    RuleId rule = self->rightmost ? automaton->first[side] : side;
    *redex =
        self->backward
            ? leftmost_of_nested(self)
            : (Step){(uint32_t)cursor - self->walk.system->rules->items[rule].left_length, rule};
    return true;
}

static void fit_states(AutomatonWalk *self) {
    self->behind = g_renew(IndexState, self->behind, self->tape.capacity + 1);
    if (self->backward)
        self->ahead = g_renew(IndexState, self->ahead, self->tape.capacity + 1);
}

static inline bool rewrite(AutomatonWalk *self, Step redex) {
    const Rules *rules = self->walk.system->rules;
    Tape *tape = &self->tape;
    if (!walk_allows(&self->walk, tape_length(tape), redex.rule))
        return false;
    Span right = rules_right(rules, redex.rule);
    tape->rest += redex.position + rules->items[redex.rule].left_length - tape->cursor;
    tape->cursor = redex.position;
    if (tape->rest - tape->cursor < right.length) {
        tape_widen(tape, right.length);
        fit_states(self);
    }
    tape->rest -= right.length;
    self->walk.letters_written += right.length;
    Letter *written = tape->cells + tape->rest;
    for (size_t i = 0; i < right.length; i++)
        written[i] = right.letters[self->rightmost ? right.length - 1 - i : i];
    if (self->backward)
        read_ahead(self, right.length);
    return true;
}

// The state of the inner loop, apart from the walk so that it can live in registers.
typedef struct {
    Letter *cells;
    IndexState *behind;
    size_t cursor, rest, capacity;
} Head;

// As seek does, by the table of targets. Returns the left side just read, or NO_RULE at the end.
HOT RuleId read_to_side(Head *head, const IndexAutomaton *automaton) {
    size_t state = head->behind[head->cursor];
    while (automaton->longest[state] == NO_RULE && head->rest < head->capacity) {
        Letter letter = head->cells[head->cursor++] = head->cells[head->rest++];
        state = head->behind[head->cursor] = index_automaton_column(automaton, letter)[state];
    }
    return automaton->longest[state];
}

HOT void take_shortcut(Head *head, const Shortcut *shortcut, size_t position) {
    memcpy(head->behind + position + 1, shortcut->states, sizeof shortcut->states);
    memcpy(head->cells + position, shortcut->read, sizeof shortcut->read);
    memcpy(head->cells + head->rest - SHORTCUT_LETTERS, shortcut->unread, sizeof shortcut->unread);
    head->cursor = position + shortcut->read_count;
    head->rest -= shortcut->unread_count;
}

HOT void put_ahead(Head *head, Span right, bool rightmost, size_t position) {
    head->cursor = position;
    for (size_t i = 0; i < right.length; i++)
        head->cells[--head->rest] = right.letters[rightmost ? i : right.length - 1 - i];
}

// The inner loop, for a table of targets and redexes that end at the cursor. Takes up to `limit`
// steps from `redex` on, and leaves to its caller one at the mark's cursor or in need of room.
HOT uint64_t rewrite_many(AutomatonWalk *self, bool rightmost, Step redex, uint64_t limit) {
    const IndexAutomaton automaton = *self->automaton;
    const Rules rules = *self->walk.system->rules;
    const Shortcuts shortcuts = self->shortcuts;
    Tape *tape = &self->tape;
    Head head = {tape->cells, self->behind, tape->cursor, tape->rest, tape->capacity};
    const size_t forbidden = tape->capacity - MIN(tape->capacity, self->walk.max_length);
    const size_t marked = self->mark.cursor;
    size_t position = redex.position, rule = redex.rule;
    const Shortcut *row = shortcuts_of_rule(&shortcuts, &rules, redex.rule);
    uint64_t left = limit, written = 0;
    do {
        if (row && head.rest >= position + forbidden + SHORTCUT_ROOM) {
            const Shortcut *shortcut = row + head.behind[position];
            take_shortcut(&head, shortcut, position);
            written += (size_t)shortcut->read_count + shortcut->unread_count;
            if (shortcut->next) {
                row = shortcut->next;
                rule = shortcut->next_rule;
                position += (size_t)shortcut->move;
                continue;
            }
        } else {
            Span right = rules_right(&rules, (RuleId)rule);
            if (head.rest < position + forbidden + right.length)
                break;
            put_ahead(&head, right, rightmost, position);
            written += right.length;
        }
        RuleId side = read_to_side(&head, &automaton);
        if (side == NO_RULE) {
            left--;
            break;
        }
        rule = rightmost ? automaton.first[side] : side;
        row = shortcuts_of_rule(&shortcuts, &rules, (RuleId)rule);
        position = head.cursor - rules.items[rule].left_length;
    } while (--left && head.cursor != marked);
    tape->cursor = head.cursor;
    tape->rest = head.rest;
    self->walk.letters_written += written;
    return limit - left;
}

// Returns how many steps it took: at least one, unless the word would grow too long.
static uint64_t rewrite_some(AutomatonWalk *self, Step redex, uint64_t limit) {
    uint64_t steps = 0;
    if (self->automaton->targets && !self->backward)
        steps = self->rightmost ? rewrite_many(self, true, redex, limit)
                                : rewrite_many(self, false, redex, limit);
    return steps ? steps : rewrite(self, redex);
}

static void count_towards_shortcuts(AutomatonWalk *self, uint64_t steps) {
    if (steps < self->steps_to_shortcuts) {
        self->steps_to_shortcuts -= steps;
        return;
    }
    self->steps_to_shortcuts = UINT64_MAX;
    self->shortcuts = shortcuts_new(self->automaton, self->walk.system->rules, self->rightmost);
    tape_widen(&self->tape, SHORTCUT_ROOM);
    fit_states(self);
}

static uint64_t advance(Walk *walk, uint64_t limit) {
    AutomatonWalk *self = (AutomatonWalk *)walk;
    uint64_t steps = 0;
    for (Step redex; !walk->too_long && seek(self, &redex);) {
        walk->at_mark = steps && tape_is_at_mark(&self->tape, &self->mark);
        if (steps == limit || walk->at_mark)
            break;
        steps += rewrite_some(self, redex, limit - steps);
    }
    count_towards_shortcuts(self, steps);
    return steps;
}

static bool step(Walk *walk, Step *taken) {
    AutomatonWalk *self = (AutomatonWalk *)walk;
    Step redex;
    if (!seek(self, &redex))
        return false;
    *taken = redex;
    if (self->rightmost)
        taken->position = (uint32_t)tape_ahead(&self->tape).length;
    return rewrite(self, redex);
}

static void read_word(const Walk *walk, Word *word) {
    const AutomatonWalk *self = (const AutomatonWalk *)walk;
    tape_read(&self->tape, word);
    if (self->rightmost)
        word_reverse(word);
}

static void mark(Walk *walk) {
    AutomatonWalk *self = (AutomatonWalk *)walk;
    if (seek(self, &(Step){0}))
        tape_mark(&self->tape, &self->mark);
}

static Walk *fork_walk(const Walk *walk, Span word) {
    Walk header = {.system = walk->system, .max_length = walk->max_length};
    return automaton_walk_new(header, word, ((const AutomatonWalk *)walk)->rightmost);
}

static void free_walk(Walk *walk) {
    AutomatonWalk *self = (AutomatonWalk *)walk;
    tape_clear(&self->tape);
    word_clear(&self->mark.word);
    g_free(self->behind);
    g_free(self->ahead);
    g_free(self->shortcuts.items);
    g_free(self);
}

Walk *automaton_walk_new(Walk header, Span word, bool rightmost) {
    static const WalkOps ops = {step, advance, read_word, free_walk, fork_walk, .mark = mark};
    const System *system = header.system;
    header.ops = &ops;
    AutomatonWalk *self = g_new(AutomatonWalk, 1);
    *self = (AutomatonWalk){
        .walk = header,
        .rightmost = rightmost,
        .tape = tape_new(word),
        .mark = NO_TAPE_MARK,
        .automaton = rightmost ? system_backward_automaton(system) : system->automaton,
        .backward =
            !rightmost && system->automaton->nested ? system_backward_automaton(system) : NULL};
    self->steps_to_shortcuts =
        self->backward ? UINT64_MAX : shortcuts_cost(self->automaton, system->rules);
    if (rightmost)
        word_reverse(&(Word){self->tape.cells, word.length, word.length});
    fit_states(self);
    self->behind[0] = 0;
    if (self->backward) {
        self->ahead[0] = 0;
        read_ahead(self, word.length);
    }
    return &self->walk;
}
