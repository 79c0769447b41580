#include "engine/run/sweep_batch.h"

// Costs are in steps of the single loop.
enum {
    FRONT_COST = 8,
    MOST_BATCH_COST = 1 << 24, // so that an interrupt is seen soon
    LEAST_SAMPLE = 16,         // sweeps, to judge their length by
    SWEEPS_A_SAMPLED = 4,      // so that little is wasted where the sweeps turn short
    MOST_SWEEPS = 4096,
    MOST_DROPPING_SWEEPS = 512, // dropping one costs a single step of each sweep after it
    LEAST_FRONT = 16,
    STRETCH_COST = 64 // of a sweep between two rounds of dropping
};

void sweep_batcher_clear(SweepBatcher *batcher) {
    g_clear_pointer(&batcher->wave, wavefront_free);
}

// Half the speed-up, since a batch also counts its steps, and the single loop beats the plain one.
static size_t positions_a_step(const SweepBatcher *batcher) {
    return wavefront_speedup(batcher->table, &(Budget){.kernel = batcher->kernel}) / 2;
}

static size_t sweeps_allowed(const SweepBatcher *batcher, size_t sweeps, size_t reached,
                             size_t length, uint64_t limit) {
    size_t timely = MAX(MOST_BATCH_COST / reached * positions_a_step(batcher), LEAST_FRONT);
    sweeps = MIN(sweeps, MIN(timely, length - reached));
    return sweeps ? (size_t)MIN(sweeps, limit / (reached + sweeps)) : 0;
}

bool sweep_batcher_plan(SweepBatcher *batcher, size_t reached, size_t length, uint64_t limit) {
    bool forced = batcher->kernel != KERNEL_BEST;
    size_t sample = reached - MIN(reached, batcher->recent_start);
    if (reached == length || (sample < LEAST_SAMPLE && !forced))
        return false;
    uint64_t singly = batcher->recent_steps / MAX(sample, 1);
    batcher->recent_steps = 0;
    batcher->recent_start = reached;
    size_t speed = positions_a_step(batcher), letters = batcher->table->letter_count;
    size_t wanted = forced ? MOST_SWEEPS : MIN(SWEEPS_A_SAMPLED * sample, MOST_SWEEPS);
    size_t sweeps = sweeps_allowed(batcher, wanted, reached, length, limit);
    if (!sweeps)
        return false;
    // What a sweep costs in either kind of batch.
    size_t few = MIN(sweeps, MOST_DROPPING_SWEEPS);
    uint64_t whole = (reached + sweeps / 2) / speed + FRONT_COST * (reached + 2 * sweeps) / sweeps;
    uint64_t dropping = few / 4 + STRETCH_COST + singly / speed + FRONT_COST * singly * 4 / few;
    batcher->stretch = dropping < whole ? 2 * speed * STRETCH_COST : 0;
    batcher->sweeps = batcher->stretch ? few : sweeps;
    bool repays_table = batcher->wave || singly * (length - reached) >= 4 * letters * letters;
    return forced || (MIN(whole, dropping) < singly && repays_table);
}

// Sweeps under way stand side by side: the letters that they carry follow the `ahead` letters that
// all have still to pass.
typedef struct {
    uint16_t *letters;
    size_t ahead, sweeps;
    uint64_t steps;
} Batch;

// Carries the letter at `at` down to `lowest` at most. Returns whether it gets there.
static bool sweep_singly(const SweepBatcher *batcher, Batch *batch, size_t at, size_t lowest) {
    const PairTable table = *batcher->table;
    const bool reversed = batcher->reversed;
    uint16_t *letters = batch->letters;
    size_t carried = letters[at], from = at;
    for (; at > lowest; at--) {
        Pair pair = oriented_image(table.image, table.shift, reversed, letters[at - 1], carried);
        if (pair_is(pair, letters[at - 1], carried))
            break;
        letters[at] = pair.second;
        carried = pair.first;
    }
    letters[at] = (uint16_t)carried;
    batch->steps += from - at;
    return at == lowest;
}

// Takes each sweep past one more letter. One that has ended leaves its letter behind, and the later
// ones pass that too, so those that go on stand side by side again.
static void drop_ended(const SweepBatcher *batcher, Batch *batch) {
    size_t going = 0;
    for (size_t j = 0; j < batch->sweeps; j++)
        going += sweep_singly(batcher, batch, batch->ahead + j, batch->ahead - 1 + going);
    batch->ahead--;
    batch->sweeps = going;
}

static void sweep_in_stretches(const SweepBatcher *batcher, Batch *batch) {
    const size_t stretch = batcher->stretch;
    while (batch->ahead > stretch + 1 && batch->sweeps >= LEAST_FRONT) {
        drop_ended(batcher, batch);
        if (batch->sweeps < LEAST_FRONT)
            break;
        batch->ahead -= stretch;
        batch->steps += wavefront_sweep(batcher->wave, batch->letters + batch->ahead,
                                        (SweepRange){stretch, batch->sweeps, .partial = true});
    }
}

uint64_t sweep_batcher_run(SweepBatcher *batcher, uint16_t *letters, size_t *reached, size_t length,
                           uint64_t limit) {
    if (!batcher->wave)
        batcher->wave = wavefront_new(batcher->table, !batcher->reversed, batcher->kernel);
    // The plan knew only roughly how many letters are normal.
    Batch batch = {letters, *reached,
                   sweeps_allowed(batcher, batcher->sweeps, *reached, length, limit), 0};
    batcher->recent_start = *reached;
    *reached += batch.sweeps;
    if (batcher->stretch)
        sweep_in_stretches(batcher, &batch);
    if (batch.sweeps >= LEAST_FRONT) {
        batch.steps += wavefront_sweep(batcher->wave, letters,
                                       (SweepRange){batch.ahead, batch.sweeps, .domino = true});
    } else {
        for (size_t j = 0; j < batch.sweeps; j++)
            sweep_singly(batcher, &batch, batch.ahead + j, 0);
    }
    return batcher->recent_steps = batch.steps;
}
