// Rightmost is leftmost on the reversed word, so positions here count from the starting end.
//
// After a step the next redex is usually one position back. Such a "descent" keeps the moving
// letter in a register, and checks the pairs that it leaves behind while it waits for the table,
// so it need not walk back over them. Under a domino rule each descent is a sweep of delta_p, or of
// its mirror, which a batcher makes faster.
#include "engine/base/hot.h"
#include "engine/run/endmost.h"
#include "engine/run/sweep_batch.h"

#include <string.h>

typedef struct {
    Walk walk;
    const PairTable *table;
    bool reversed;
    size_t length;
    uint16_t *letters; // with a copy of a letter after the end, which descents may read
    size_t at;         // there is no redex before this position,
    size_t resume;     // nor after `at + 1` and before this one
    uint16_t *marked;
    size_t marked_at;  // the redex of the marked word, or SIZE_MAX
    size_t difference; // where the word last differed from it
    bool domino;
    SweepBatcher batcher;
} MapWalk;

HOT bool is_redex(const Pair *image, unsigned shift, bool reversed, size_t near, size_t far) {
    return !pair_is(oriented_image(image, shift, reversed, near, far), near, far);
}

// Moves `at` to the first redex. Returns false, ending the walk, if there is none.
HOT bool seek(MapWalk *self, bool reversed) {
    const Pair *image = self->table->image;
    const unsigned shift = self->table->shift;
    const uint16_t *w = self->letters;
    size_t at = self->at;
    for (size_t near_end = at + 2; at + 1 < self->length;
         at = at + 1 == near_end ? MAX(near_end, self->resume) : at + 1) {
        if (is_redex(image, shift, reversed, w[at], w[at + 1])) {
            self->at = at;
            return true;
        }
    }
    self->walk.ended = true;
    return false;
}

// Steps at `at`, `at - 1`, ... while there is a redex, but not below `lowest`. Returns how many.
HOT size_t descend(MapWalk *self, bool reversed, size_t lowest) {
    const Pair *image = self->table->image;
    const unsigned shift = self->table->shift;
    uint16_t *w = self->letters;
    const size_t top = self->at;
    size_t at = top, resume = MAX(top + 2, self->resume), behind = w[top + 2];
    Pair pair = oriented_image(image, shift, reversed, w[at], w[at + 1]);
    for (;;) {
        w[at + 1] = pair.second;
        if (is_redex(image, shift, reversed, pair.second, behind))
            resume = at + 1;
        behind = pair.second;
        if (at == lowest)
            break;
        Pair next = oriented_image(image, shift, reversed, w[at - 1], pair.first);
        if (pair_is(next, w[at - 1], pair.first))
            break;
        pair = next;
        at--;
    }
    w[at] = pair.first;
    self->at = at - (at > 0);
    self->resume = resume;
    return top - at + 1;
}

// The search for a difference goes outward from the redex, and is not repeated until the walk
// has been there and undone it. So it costs no more than the steps do.
static bool is_marked_word(MapWalk *self) {
    if (self->letters[self->difference] != self->marked[self->difference])
        return false;
    for (size_t distance = 0; distance < self->length; distance++) {
        const size_t sides[] = {self->at + distance, self->at - distance};
        for (size_t i = 0; i < 2; i++) {
            if (sides[i] < self->length && self->letters[sides[i]] != self->marked[sides[i]]) {
                self->difference = sides[i];
                return false;
            }
        }
    }
    return true;
}

HOT uint64_t advance_from(MapWalk *shared, bool reversed, uint64_t limit) {
    MapWalk self = *shared; // a copy that can live in registers
    uint64_t steps = 0;
    while (seek(&self, reversed)) {
        if (self.at == self.marked_at && steps) {
            shared->at = self.at;
            self.walk.at_mark = is_marked_word(shared);
            self.difference = shared->difference;
        }
        if (steps == limit || self.walk.at_mark)
            break;
        size_t lowest = self.at - MIN(self.at, limit - steps - 1);
        if (self.marked_at < self.at)
            lowest = MAX(lowest, self.marked_at + 1);
        steps += descend(&self, reversed, lowest);
    }
    *shared = self;
    return steps;
}

static uint64_t advance(Walk *walk, uint64_t limit) {
    MapWalk *self = (MapWalk *)walk;
    return self->reversed ? advance_from(self, true, limit) : advance_from(self, false, limit);
}

// Ends the present sweep, after which the letters before the next redex are normal.
static uint64_t leap(Walk *walk, uint64_t limit) {
    MapWalk *self = (MapWalk *)walk;
    if (!self->domino || limit < self->length || !seek(self, self->reversed))
        return 0;
    uint64_t steps = descend(self, self->reversed, 0);
    if (!seek(self, self->reversed))
        return steps;
    size_t reached = self->at + 1;
    steps +=
        sweep_batcher_advance(&self->batcher, self->letters, &reached, self->length, limit - steps);
    self->at = self->resume = reached - 1;
    return steps;
}

static bool step(Walk *walk, Step *taken) {
    MapWalk *self = (MapWalk *)walk;
    if (!seek(self, self->reversed))
        return false;
    size_t near = self->letters[self->at], far = self->letters[self->at + 1];
    taken->position = (uint32_t)(self->reversed ? self->length - 2 - self->at : self->at);
    taken->rule = self->table->first_rule[self->reversed ? pair_index(self->table, far, near)
                                                         : pair_index(self->table, near, far)];
    descend(self, self->reversed, self->at);
    return true;
}

static void read_word(const Walk *walk, Word *word) {
    const MapWalk *self = (const MapWalk *)walk;
    word_resize(word, self->length);
    for (size_t i = 0; i < self->length; i++)
        word->letters[i] = self->letters[self->reversed ? self->length - 1 - i : i];
}

static void mark(Walk *walk) {
    MapWalk *self = (MapWalk *)walk;
    if (!seek(self, self->reversed))
        return;
    g_free(self->marked);
    self->marked = g_memdup2(self->letters, self->length * sizeof *self->letters);
    self->marked_at = self->difference = self->at;
}

static Walk *fork_walk(const Walk *walk, Span word) {
    return map_walk_new((Walk){.system = walk->system}, word, ((const MapWalk *)walk)->reversed);
}

static void free_walk(Walk *walk) {
    MapWalk *self = (MapWalk *)walk;
    g_free(self->letters);
    g_free(self->marked);
    sweep_batcher_clear(&self->batcher);
    g_free(self);
}

Walk *map_walk_new(Walk header, Span word, bool rightmost) {
    static const WalkOps ops = {step, advance, read_word, free_walk, fork_walk, mark, leap};
    header.ops = &ops;
    MapWalk *self = g_new(MapWalk, 1);
    *self = (MapWalk){
        .walk = header,
        .table = header.system->table,
        .reversed = rightmost,
        .length = word.length,
        .letters = g_new0(uint16_t, word.length + 1),
        .marked_at = SIZE_MAX,
        .domino = class_has_domino(header.identity, rightmost),
        .batcher = {.table = header.system->table, .reversed = rightmost, .kernel = header.kernel}};
    for (size_t i = 0; i < word.length; i++)
        self->letters[i] = (uint16_t)word.letters[rightmost ? word.length - 1 - i : i];
    return &self->walk;
}
