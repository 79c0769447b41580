// The fixed sequence of positions delta_p, and its mirror. Round k of delta_p sweeps from the
// position before the last k letters to the end of the word; the mirror's sweeps from the
// position after the first k letters to the start. Counting the letters that no sweep has
// reached keeps this right where rules shorten the word.
#include "engine/run/endmost.h"
#include "engine/run/tape.h"
#include "engine/run/wavefront.h"
#include "strategies/strategy.h"

enum {
    LEAP_SWEEPS = 1024,
    LEAST_LEAP_LETTERS = 256 // below this, a wavefront does not repay setting it up
};

typedef struct {
    Walk walk;
    Budget unlimited; // only says which code a wavefront uses
    bool mirror;
    bool domino; // the class makes every sweep leave the letters that it reached normal
    Tape tape;
    size_t unreached;
    bool sweeping;
    bool was_normal; // what the sweeps before this one reached; then it ends where nothing applies
    size_t sweep_steps;
    RuleId *matches;
} DeltaWalk;

static size_t reached(const DeltaWalk *self) {
    return tape_length(&self->tape) - self->unreached;
}

static void begin_sweep(DeltaWalk *self) {
    self->was_normal = self->domino || !self->sweep_steps;
    self->sweep_steps = 0;
    self->unreached--;
    self->sweeping = reached(self) >= 2;
    if (self->sweeping)
        tape_move(&self->tape, self->mirror ? reached(self) - 2 : self->unreached);
}

// Applies F at the next position of the sweep. Returns whether that is a step.
static bool visit(DeltaWalk *self, Step *taken) {
    Tape *tape = &self->tape;
    bool found = system_rules_at(self->walk.system, tape_ahead(tape), self->matches);
    if (found) {
        *taken = (Step){(uint32_t)tape->cursor, self->matches[0]};
        tape_apply(tape, self->walk.system->rules, taken->rule);
        self->sweep_steps++;
    }
    self->sweeping = (found || !self->was_normal) &&
                     (self->mirror ? tape->cursor > 0 : tape_ahead(tape).length > 2);
    // Under the mirror the pair must lie among the letters reached.
    if (self->mirror && tape_ahead(tape).length == self->unreached)
        self->sweeping = false;
    if (self->sweeping)
        tape_move(tape, self->mirror ? tape->cursor - 1 : tape->cursor + 1);
    return found;
}

static bool step(Walk *walk, Step *taken) {
    DeltaWalk *self = (DeltaWalk *)walk;
    while (self->sweeping || self->unreached) {
        if (!self->sweeping)
            begin_sweep(self);
        else if (visit(self, taken))
            return true;
    }
    walk->ended = true;
    return false;
}

// A wavefront visits every position, so it pays only while the latest sweep makes many steps.
static bool leap_pays(const DeltaWalk *self, const PairTable *table) {
    return self->unlimited.kernel != KERNEL_BEST ||
           (reached(self) >= LEAST_LEAP_LETTERS &&
            self->sweep_steps * wavefront_speedup(table, &self->unlimited) >= reached(self));
}

// Ends the present sweep, and makes the next ones together.
static uint64_t leap(Walk *walk, uint64_t limit) {
    DeltaWalk *self = (DeltaWalk *)walk;
    const PairTable *table = system_map(walk->system);
    size_t sweeps = MIN(self->unreached, LEAP_SWEEPS), length = reached(self) + sweeps;
    if (!table || !sweeps || limit / length <= sweeps || !leap_pays(self, table))
        return 0;
    uint64_t steps = 0, together = 0;
    for (Step taken; self->sweeping;)
        steps += visit(self, &taken);
    self->unreached -= sweeps;
    // Rules that keep the length leave the tape without a gap.
    Word part = {self->tape.cells + (self->mirror ? 0 : self->unreached), length, length};
    wavefront_apply(table, self->mirror, &part, length - sweeps, &together, &self->unlimited);
    self->sweep_steps = (size_t)((together + sweeps - 1) / sweeps);
    return steps + together;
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
    static const WalkOps ops = {.step = step, .leap = leap, .read = read_word, .free = free_walk};
    if (!shape_is_quadratic(request->system->shape)) {
        fail(error, ERROR_INPUT, "%s: the delta strategies need a quadratic system",
             request->system->name);
        return NULL;
    }
    bool domino = class_has_domino(request->options.identity, !mirror);
    if (domino && system_map(request->system)) // the same steps
        return (mirror ? &STRATEGY_LEFTMOST : &STRATEGY_RIGHTMOST)->open(request, NULL, error);
    DeltaWalk *self = g_new(DeltaWalk, 1);
    *self = (DeltaWalk){.walk = walk_for_request(&ops, request),
                        .unlimited = {.kernel = request->options.budget.kernel},
                        .mirror = mirror,
                        .domino = domino,
                        .tape = tape_new(request->word),
                        .unreached = request->word.length,
                        .matches = system_match_buffer(request->system)};
    return &self->walk;
}

static Walk *open_delta(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction;
    return open_sweeps(request, false, error);
}

static Walk *open_mirror(const RunRequest *request, Prediction *prediction, GError **error) {
    (void)prediction;
    return open_sweeps(request, true, error);
}

const Strategy STRATEGY_DELTA = {.name = "delta",
                                 .summary = "the positions of delta_p: 3 2 3 1 2 3 for p = 4",
                                 .open = open_delta};

const Strategy STRATEGY_DELTA_MIRROR = {
    .name = "delta-mirror", .summary = "their mirror: 1 2 1 3 2 1", .open = open_mirror};
