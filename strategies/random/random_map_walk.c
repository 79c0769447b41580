// The array holds candidates: every redex once, and perhaps positions that have stopped being
// redexes. Drawing one of those drops it and draws again, which is still uniform, and spares each
// step the removal of its neighbours.
#include "engine/base/hot.h"
#include "engine/base/rng.h"
#include "strategies/random/random.h"

// Letter i is cells[i + 1]. The two end cells count as listed, so they never are.
typedef struct {
    uint16_t letter;
    uint16_t listed; // whether the pair that starts here is among the candidates
} Cell;

typedef struct {
    Walk walk;
    const PairTable *table;
    Rng rng;
    size_t length;
    Cell *cells;
    uint32_t *candidates;
    uint32_t count;
} RandomMapWalk;

// Here and below, `table` is NULL if the rules come on demand.
static inline RuleId rule_for(const RandomMapWalk *self, const PairTable *table, Letter s,
                              Letter t) {
    if (table)
        return table->first_rule[pair_index(table, s, t)];
    RuleId rule = NO_RULE;
    return system_rules_at(self->walk.system, (Span){(Letter[]){s, t}, 2}, &rule) ? rule : NO_RULE;
}

static inline Pair image_for(const RandomMapWalk *self, const PairTable *table, const Cell *cell,
                             RuleId rule) {
    if (table)
        return pair_image(table, cell[0].letter, cell[1].letter);
    const Letter *right = rules_right(self->walk.system->rules, rule).letters;
    return (Pair){(uint16_t)right[0], (uint16_t)right[1]};
}

// Writes without a branch; the entry only counts if the pair is a redex that was not listed.
static inline void offer(RandomMapWalk *self, const PairTable *table, uint32_t cell, Letter s,
                         Letter t) {
    unsigned fresh = (rule_for(self, table, s, t) != NO_RULE) & !self->cells[cell].listed;
    self->candidates[self->count] = cell;
    self->cells[cell].listed |= (uint16_t)fresh;
    self->count += fresh;
}

HOT bool take(RandomMapWalk *self, const PairTable *table, Step *taken) {
    while (self->count) {
        uint32_t index = rng_below(&self->rng, self->count), at = self->candidates[index];
        // The count changes little in a step, so the next draw falls near where it would now.
        Rng ahead = self->rng;
        __builtin_prefetch(&self->candidates[(rng_next(&ahead) >> 32) * self->count >> 32]);
        Cell *cell = &self->cells[at];
        self->candidates[index] = self->candidates[--self->count];
        cell->listed = false;
        *taken = (Step){at - 1, rule_for(self, table, cell[0].letter, cell[1].letter)};
        if (taken->rule == NO_RULE)
            continue;
        Pair image = image_for(self, table, cell, taken->rule);
        cell[0].letter = image.first;
        cell[1].letter = image.second;
        offer(self, table, at - 1, cell[-1].letter, image.first);
        offer(self, table, at, image.first, image.second);
        offer(self, table, at + 1, image.second, cell[2].letter);
        return true;
    }
    self->walk.ended = true;
    return false;
}

static bool step(Walk *walk, Step *taken) {
    RandomMapWalk *self = (RandomMapWalk *)walk;
    return take(self, self->table, taken);
}

static uint64_t advance(Walk *walk, uint64_t limit) {
    RandomMapWalk self = *(RandomMapWalk *)walk; // copies that can live in registers
    const PairTable table = *self.table;
    uint64_t steps = 0;
    Step taken;
    while (steps < limit && take(&self, &table, &taken))
        steps++;
    *(RandomMapWalk *)walk = self;
    return steps;
}

static void read_word(const Walk *walk, Word *word) {
    const RandomMapWalk *self = (const RandomMapWalk *)walk;
    word_resize(word, self->length);
    for (size_t i = 0; i < self->length; i++)
        word->letters[i] = self->cells[i + 1].letter;
}

static void free_walk(Walk *walk) {
    RandomMapWalk *self = (RandomMapWalk *)walk;
    g_free(self->cells);
    g_free(self->candidates);
    g_free(self);
}

Walk *random_map_walk_new(const RunRequest *request) {
    static const WalkOps listed = {.step = step,
                                   .advance = advance,
                                   .read = read_word,
                                   .free = free_walk},
                         on_demand = {.step = step, .read = read_word, .free = free_walk};
    Span word = request->word;
    RandomMapWalk *self = g_new(RandomMapWalk, 1);
    *self = (RandomMapWalk){
        .walk = walk_for_request(request->system->table ? &listed : &on_demand, request),
        .table = request->system->table,
        .rng = rng_new(request->seed, 0),
        .length = word.length,
        .cells = g_new0(Cell, word.length + 2),
        .candidates = g_new(uint32_t, word.length + 1)};
    for (size_t i = 0; i < word.length; i++)
        self->cells[i + 1].letter = (uint16_t)word.letters[i];
    self->cells[0].listed = self->cells[word.length].listed = true;
    for (uint32_t i = 1; i < word.length; i++)
        offer(self, self->table, i, word.letters[i - 1], word.letters[i]);
    return &self->walk;
}
