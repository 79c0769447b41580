// The fixed sequence of positions delta_p, and its mirror. Round k of delta_p sweeps from the
// position before the last k letters to the end of the word; the mirror's sweeps from the
// position after the first k letters to the start. Counting the letters that no sweep has
// reached keeps this right where rules shorten the word.
#include "strategies/strategy.h"
#include "strategies/tape.h"

typedef struct {
    Walk walk;
    bool mirror;
    bool domino; // then a sweep that changes nothing at one position changes nothing further on
    Tape tape;
    size_t unreached;
    bool sweeping;
    RuleId *matches;
} DeltaWalk;

static bool begin_sweep(DeltaWalk *self) {
    if (!self->unreached)
        return false;
    self->unreached--;
    size_t reached = tape_length(&self->tape) - self->unreached;
    self->sweeping = reached >= 2;
    if (self->sweeping)
        tape_move(&self->tape, self->mirror ? reached - 2 : self->unreached);
    return true;
}

static bool step(Walk *walk, Step *taken) {
    DeltaWalk *self = (DeltaWalk *)walk;
    Tape *tape = &self->tape;
    for (;;) {
        while (!self->sweeping) {
            if (!begin_sweep(self)) {
                walk->ended = true;
                return false;
            }
        }
        bool found = system_rules_at(walk->system, tape_ahead(tape), self->matches);
        if (found) {
            *taken = (Step){(uint32_t)tape->cursor, self->matches[0]};
            tape_apply(tape, walk->system->rules, taken->rule);
        }
        self->sweeping = (found || !self->domino) &&
                         (self->mirror ? tape->cursor > 0 : tape_ahead(tape).length > 2);
        // Under the mirror the pair must lie among the letters reached.
        if (self->mirror && tape_ahead(tape).length == self->unreached)
            self->sweeping = false;
        if (self->sweeping)
            tape_move(tape, self->mirror ? tape->cursor - 1 : tape->cursor + 1);
        if (found)
            return true;
    }
}

static void read_word(const Walk *walk, Word *word) {
    tape_read(&((const DeltaWalk *)walk)->tape, word);
}

static void free_walk(Walk *walk) {
    DeltaWalk *self = (DeltaWalk *)walk;
    tape_clear(&self->tape);
    g_free(self->matches);
    g_free(self);
}

static Walk *open_sweeps(const RunRequest *request, bool mirror, GError **error) {
    static const WalkOps ops = {.step = step, .read = read_word, .free = free_walk};
    if (!shape_is_quadratic(request->system->shape)) {
        fail(error, ERROR_INPUT, "%s: the delta strategies need a quadratic system",
             request->system->name);
        return NULL;
    }
    DeltaWalk *self = g_new(DeltaWalk, 1);
    *self = (DeltaWalk){.walk = walk_for_request(&ops, request),
                        .mirror = mirror,
                        .domino = request->options.identity & (mirror ? CLASS_3_4 : CLASS_4_3),
                        .tape = tape_new(request->word),
                        .unreached = request->word.length,
                        .matches = system_match_buffer(request->system)};
    return &self->walk;
}

static Walk *open_delta(const RunRequest *request, Foresight *foresight, GError **error) {
    (void)foresight;
    return open_sweeps(request, false, error);
}

static Walk *open_mirror(const RunRequest *request, Foresight *foresight, GError **error) {
    (void)foresight;
    return open_sweeps(request, true, error);
}

const Strategy STRATEGY_DELTA = {.name = "delta",
                                 .summary = "the positions of delta_p: 3 2 3 1 2 3 for p = 4",
                                 .open = open_delta};

const Strategy STRATEGY_DELTA_MIRROR = {
    .name = "delta-mirror", .summary = "their mirror: 1 2 1 3 2 1", .open = open_mirror};
