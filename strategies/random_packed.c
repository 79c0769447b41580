// A draw needs the number of candidates that the step before it leaves, so a run waits for one load
// after another. The tables here make that chain short. A single run also reads ahead for each
// number that may come, and a batch fills the waits with other runs.
#include "strategies/random_packed.h"

#include "engine/base/hot.h"
#include "engine/base/rng.h"

enum {
    LETTERS = 64, // so that a set of letters is one integer
    PAIRS = LETTERS * LETTERS,
    SPARE = 2,  // entries that both arrays of a word have beyond its length
    LANES = 4,  // runs that a batch makes at a time
    ROUNDS = 64 // draws of each between two looks at whether it has ended
};

// Cell i has letter i of the word, counting from 1. Every redex is a candidate, and a candidate
// that has stopped being one stays until it is drawn.
typedef struct {
    uint8_t letter;
    uint8_t unlisted; // 1 if a pair starts here and is not a candidate, or else 0
} Cell;

// What F does at a pair.
typedef struct {
    Cell first;
    uint8_t second;
    bool is_plain; // it takes a redex to a normal pair
} Move;

// By pair_at. Only the entries for letters of the system are set.
typedef struct {
    Move moves[PAIRS];
    uint64_t lefts[PAIRS];  // the letters that make a redex in front of the image
    uint64_t rights[PAIRS]; // and behind it
    bool is_redex[PAIRS];
} Tables;

typedef struct {
    Cell *cells;
    uint32_t *candidates;
    size_t count;
} PackedWord;

static bool suits(const System *system) {
    return system_map(system) && system_letter_count(system) <= LETTERS;
}

static Tables *tables_new(const PairTable *table) {
    uint64_t before[LETTERS] = {0}, after[LETTERS] = {0};
    for (size_t s = 0; s < table->letter_count; s++) {
        for (size_t t = 0; t < table->letter_count; t++) {
            before[t] |= (uint64_t)!pair_is_normal(table, s, t) << s;
            after[s] |= (uint64_t)!pair_is_normal(table, s, t) << t;
        }
    }
    Tables *tables = g_new(Tables, 1);
    for (size_t s = 0; s < table->letter_count; s++) {
        for (size_t t = 0; t < table->letter_count; t++) {
            Pair image = pair_image(table, s, t);
            bool is_redex = !pair_is_normal(table, s, t);
            bool ends_normal = pair_is_normal(table, image.first, image.second);
            size_t pair = s * LETTERS + t;
            tables->moves[pair] = (Move){{(uint8_t)image.first, ends_normal},
                                         (uint8_t)image.second,
                                         is_redex && ends_normal};
            tables->lefts[pair] = before[image.first];
            tables->rights[pair] = after[image.second];
            tables->is_redex[pair] = is_redex;
        }
    }
    return tables;
}

HOT size_t pair_at(const Cell *cell) {
    return (size_t)cell[0].letter * LETTERS + cell[1].letter;
}

// Fills both arrays from a word that is not empty, and returns the number of candidates.
static size_t pack(const Tables *tables, Span word, Cell *cells, uint32_t *candidates) {
    size_t count = 0;
    cells[0] = cells[word.length + 1] = (Cell){0};
    for (size_t i = 0; i < word.length; i++)
        cells[i + 1] = (Cell){.letter = (uint8_t)word.letters[i]};
    for (uint32_t at = 1; at < word.length; at++) {
        bool is_redex = tables->is_redex[pair_at(&cells[at])];
        cells[at].unlisted = !is_redex;
        candidates[count] = at;
        count += is_redex;
    }
    return count;
}

// A draw is rng_below in parts, so that its 32 random bits can be made early. Their product with
// the number of candidates has the index in its upper half.

HOT uint32_t random_bits(Rng *rng) {
    return (uint32_t)(rng_next(rng) >> 32);
}

HOT bool may_be_void(uint64_t product, size_t count) {
    return (uint32_t)product <= count;
}

// Whether the bits are to be dropped, as they are when there are no candidates.
HOT bool is_void(uint64_t product, size_t count) {
    return G_UNLIKELY(may_be_void(product, count)) &&
           (!count || (uint32_t)product < -(uint32_t)count % (uint32_t)count);
}

// Takes the candidate off the array, and returns it.
HOT size_t take(PackedWord *word, uint64_t product) {
    size_t at = word->candidates[product >> 32];
    word->candidates[product >> 32] = word->candidates[--word->count];
    return at;
}

// Applies F to the pair at a candidate that was taken, and lists the new redexes beside it. Returns
// how many. There are none if the pair is normal, since every other redex is listed already.
HOT size_t rewrite(PackedWord *word, const Tables *tables, size_t at, size_t pair) {
    Cell *cell = &word->cells[at];
    size_t left = cell[-1].unlisted, right = cell[1].unlisted;
    size_t new_left = tables->lefts[pair] >> cell[-1].letter & left;
    size_t new_right = tables->rights[pair] >> cell[2].letter & right;
    cell[-1].unlisted = (uint8_t)(left ^ new_left);
    cell[1].unlisted = (uint8_t)(right ^ new_right);
    cell[0] = tables->moves[pair].first;
    cell[1].letter = tables->moves[pair].second;
    // An entry is written even if it does not count, which needs no branch.
    uint32_t *end = &word->candidates[word->count];
    end[0] = (uint32_t)at - 1;
    end[new_left] = (uint32_t)at + 1;
    word->count += new_left + new_right;
    return new_left + new_right;
}

// The same, but it also lists an image that is a redex. Returns whether there was a step.
HOT bool apply(PackedWord *word, const Tables *tables, size_t at) {
    size_t pair = pair_at(&word->cells[at]);
    size_t added = rewrite(word, tables, at, pair);
    if (G_LIKELY(tables->moves[pair].is_plain))
        return true;
    if (!tables->is_redex[pair])
        return false;
    // The candidates that a step adds are in the order of the word.
    uint32_t *place = &word->candidates[word->count++];
    if (added && place[-1] > at) {
        *place = place[-1];
        place--;
    }
    *place = (uint32_t)at;
    return true;
}

// The random bits of the next two draws, and the source of the later ones.
typedef struct {
    uint64_t next, after_next;
    Rng rng;
} BitQueue;

HOT void queue_pop(BitQueue *queue) {
    queue->next = queue->after_next;
    queue->after_next = random_bits(&queue->rng);
}

typedef struct {
    Walk walk;
    Tables *tables;
    PackedWord word;
    size_t length;
    BitQueue bits;
} PackedWalk;

static bool step(Walk *walk, Step *taken) {
    PackedWalk *self = (PackedWalk *)walk;
    const PairTable *table = walk->system->table;
    while (self->word.count) {
        uint64_t product = self->bits.next * self->word.count;
        queue_pop(&self->bits);
        if (is_void(product, self->word.count))
            continue;
        size_t at = take(&self->word, product);
        const Cell *cell = &self->word.cells[at];
        *taken = (Step){(uint32_t)at - 1,
                        table->first_rule[pair_index(table, cell[0].letter, cell[1].letter)]};
        if (apply(&self->word, self->tables, at))
            return true;
    }
    walk->ended = true;
    return false;
}

// Makes plain steps, at most `limit`, and returns how many. Such a step adds 0, 1 or 2 candidates,
// and what the next draw gives in each case is read before the step says which it is.
G_GNUC_NO_INLINE static uint64_t advance_reading_ahead(PackedWalk *self, uint64_t limit) {
    const Tables *tables = self->tables;
    PackedWord word = self->word; // copies that can live in registers
    BitQueue bits = self->bits;
    uint64_t left = limit, product = bits.next * word.count;
    size_t at = word.candidates[product >> 32];
    while (left) {
        size_t pair = pair_at(&word.cells[at]);
        if (G_UNLIKELY(may_be_void(product, word.count) || !tables->moves[pair].is_plain))
            break;
        take(&word, product);
        size_t kept = word.count;
        queue_pop(&bits);
        __builtin_prefetch(&word.candidates[bits.after_next * kept >> 32]);
        product = bits.next * kept;
        const size_t choices[] = {word.candidates[product >> 32],
                                  word.candidates[(product + bits.next) >> 32],
                                  word.candidates[(product + 2 * bits.next) >> 32]};
        for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
            __builtin_prefetch(&word.cells[choices[i]]);
        size_t added = rewrite(&word, tables, at, pair);
        left--;
        product = bits.next * word.count;
        if (G_UNLIKELY(product >> 32 >= kept))
            break; // that entry was read before the step wrote it
        at = choices[added];
    }
    self->word.count = word.count;
    self->bits = bits;
    return limit - left;
}

static uint64_t advance(Walk *walk, uint64_t limit) {
    uint64_t steps = 0;
    for (Step taken; steps < limit && step(walk, &taken); steps++)
        steps += advance_reading_ahead((PackedWalk *)walk, limit - steps - 1);
    return steps;
}

static void read_word(const Walk *walk, Word *word) {
    const PackedWalk *self = (const PackedWalk *)walk;
    word_resize(word, self->length);
    for (size_t i = 0; i < self->length; i++)
        word->letters[i] = self->word.cells[i + 1].letter;
}

static void free_walk(Walk *walk) {
    PackedWalk *self = (PackedWalk *)walk;
    g_free(self->word.cells);
    g_free(self->word.candidates);
    g_free(self->tables);
    g_free(self);
}

bool packed_walk_pays(const RunRequest *request) {
    return suits(request->system) &&
           request->word.length > 4 * system_letter_count(request->system);
}

Walk *packed_walk_new(const RunRequest *request) {
    static const WalkOps ops = {
        .step = step, .advance = advance, .read = read_word, .free = free_walk};
    size_t length = request->word.length;
    PackedWalk *self = g_new(PackedWalk, 1);
    *self = (PackedWalk){.walk = walk_for_request(&ops, request),
                         .tables = tables_new(request->system->table),
                         .word = {g_new(Cell, length + SPARE), g_new0(uint32_t, length + SPARE)},
                         .length = length,
                         .bits.rng = rng_new(request->seed, 0)};
    self->word.count = pack(self->tables, request->word, self->word.cells, self->word.candidates);
    queue_pop(&self->bits);
    queue_pop(&self->bits);
    return &self->walk;
}

// One run of a batch. Its arrays lie within it, so that one register leads to all of them.
typedef struct {
    BatchRun *run; // NULL while the lane is idle
    Rng rng;
    size_t count;
    uint64_t steps;
    uint32_t bits[ROUNDS];
    Cell cells[BATCH_MOST_LETTERS + SPARE];
    uint32_t candidates[BATCH_MOST_LETTERS + SPARE];
} Lane;

static void lane_begin(Lane *lane, const Tables *tables, const RunRequest *request, BatchRun *run) {
    lane->run = run;
    lane->rng = rng_new(request->seed, 0);
    lane->count = pack(tables, request->word, lane->cells, lane->candidates);
    lane->steps = 0;
}

// Every draw counts as a step beforehand, and the few that are none are taken off.
HOT void lane_draw(Lane *lane, const Tables *tables, size_t round) {
    PackedWord word = {lane->cells, lane->candidates, lane->count};
    uint64_t product = (uint64_t)lane->bits[round] * word.count;
    if (is_void(product, word.count) || !apply(&word, tables, take(&word, product)))
        lane->steps--;
    lane->count = word.count;
}

HOT void make_bits(Lane lanes[LANES]) {
    for (Lane *lane = lanes; lane < lanes + LANES; lane++) {
        Rng rng = lane->rng;
        for (size_t round = 0; round < ROUNDS; round++)
            lane->bits[round] = random_bits(&rng);
        lane->rng = rng;
    }
}

#ifdef __x86_64__
__attribute__((target("avx2"))) static void make_bits_avx2(Lane lanes[LANES]) {
    make_bits(lanes);
}
#endif

static void make_bits_with(Lane lanes[LANES], G_GNUC_UNUSED Kernel kernel) {
#ifdef __x86_64__
    if (kernel != KERNEL_PORTABLE && __builtin_cpu_supports("avx2")) {
        make_bits_avx2(lanes);
        return;
    }
#endif
    make_bits(lanes);
}

G_GNUC_NO_INLINE static void advance_lanes(Lane lanes[LANES], const Tables *tables) {
    for (size_t i = 0; i < LANES; i++)
        lanes[i].steps += ROUNDS;
    for (size_t round = 0; round < ROUNDS; round++)
#pragma GCC unroll 4
        for (size_t i = 0; i < LANES; i++)
            lane_draw(&lanes[i], tables, round);
}

void packed_batch(const RunRequest *requests, size_t count, uint64_t limit, BatchRun *runs) {
    if (!suits(requests->system) || count < LANES)
        return;
    g_autofree Tables *tables = tables_new(requests->system->table);
    g_autofree Lane *lanes = g_new0(Lane, LANES);
    for (size_t begun = 0, ended = 0; ended < count;) {
        for (Lane *lane = lanes; lane < lanes + LANES && begun < count; lane++) {
            if (!lane->run) {
                lane_begin(lane, tables, &requests[begun], &runs[begun]);
                begun++;
            }
        }
        make_bits_with(lanes, requests->options.budget.kernel);
        advance_lanes(lanes, tables);
        for (Lane *lane = lanes; lane < lanes + LANES; lane++) {
            if (lane->steps >= limit)
                return;
            if (lane->run && !lane->count) {
                *lane->run = (BatchRun){.ended = true, .normal = true, .steps = lane->steps};
                lane->run = NULL;
                ended++;
            }
        }
    }
}
