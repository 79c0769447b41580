#include "engine/run/sweep_batch.h"

// Costs are in steps of the single loop.
enum {
    FRONT_COST = 8,
    MOST_BATCH_COST = 1 << 24, // so that an interrupt is seen soon
    LEAST_SAMPLE = 16,         // sweeps, to judge their length by
    SWEEPS_A_SAMPLED = 4,      // so that little is wasted where the sweeps turn short
    SINGLE_RUN_COST = 1 << 12, // of single sweeps between two plans
    MOST_SWEEPS = 4096,
    MOST_DROPPING_SWEEPS = 512, // dropping one costs a single step of each sweep after it
    LEAST_FRONT = 16,
    STRETCH_COST = 128 // of a sweep between two rounds of dropping
};

void sweep_batcher_clear(SweepBatcher *batcher) {
    g_clear_pointer(&batcher->wave, wavefront_free);
}

// Half the speed-up, since a batch also counts its steps, and the single loop beats the plain one.
static size_t positions_a_step(const SweepBatcher *batcher) {
    return wavefront_speedup(batcher->table, &(Budget){.kernel = batcher->kernel}) / 2;
}

// No sweeps, unless a batch pays or a kernel is forced.
static BatchPlan plan_batch(const SweepBatcher *batcher, size_t reached, size_t unreached,
                            uint64_t limit) {
    const bool forced = batcher->kernel != KERNEL_BEST;
    if (batcher->sampled_sweeps < LEAST_SAMPLE && !forced)
        return (BatchPlan){0};
    const size_t speed = positions_a_step(batcher), letters = batcher->table->letter_count;
    size_t sweeps = CLAMP(MOST_BATCH_COST / reached * speed, LEAST_FRONT, MOST_SWEEPS);
    if (!forced)
        sweeps = MIN(sweeps, SWEEPS_A_SAMPLED * batcher->sampled_sweeps);
    sweeps = MIN(sweeps, unreached);
    sweeps = (size_t)MIN(sweeps, limit / (reached + sweeps));
    if (!sweeps)
        return (BatchPlan){0};
    // What a sweep costs singly, and in either kind of batch.
    size_t few = MIN(sweeps, MOST_DROPPING_SWEEPS);
    uint64_t singly = batcher->sampled_steps / MAX(batcher->sampled_sweeps, 1);
    uint64_t whole = (reached + sweeps / 2) / speed + FRONT_COST * (reached + 2 * sweeps) / sweeps;
    uint64_t dropping = few / 4 + STRETCH_COST + singly / speed + FRONT_COST * singly * 4 / few;
    bool repays_table = batcher->wave || singly * unreached >= 4 * letters * letters;
    if (!forced && (MIN(whole, dropping) >= singly || !repays_table))
        return (BatchPlan){0};
    return dropping < whole ? (BatchPlan){few, speed * STRETCH_COST} : (BatchPlan){sweeps, 0};
}

// Sweeps under way stand side by side: the letters that they carry follow the `ahead` letters that
// all have still to pass.
typedef struct {
    uint16_t *letters;
    size_t ahead, sweeps;
    uint64_t steps;
} Batch;

HOT size_t carry(const Pair *image, unsigned shift, bool reversed, uint16_t *letters, size_t at,
                 size_t lowest) {
    size_t carried = letters[at];
    for (; at > lowest; at--) {
        Pair pair = oriented_image(image, shift, reversed, letters[at - 1], carried);
        if (pair_is(pair, letters[at - 1], carried))
            break;
        letters[at] = pair.second;
        carried = pair.first;
    }
    letters[at] = (uint16_t)carried;
    return at;
}

// Carries the letter at `at` down to `lowest` at most, and returns the steps.
HOT size_t sweep_singly(const SweepBatcher *batcher, uint16_t *letters, size_t at, size_t lowest) {
    const PairTable *table = batcher->table;
    return at - (batcher->reversed ? carry(table->image, table->shift, true, letters, at, lowest)
                                   : carry(table->image, table->shift, false, letters, at, lowest));
}

// Takes each sweep past one more letter. One that has ended leaves its letter behind, and the later
// ones pass that too, so those that go on stand side by side again.
static void drop_ended(const SweepBatcher *batcher, Batch *batch) {
    size_t going = 0;
    for (size_t j = 0; j < batch->sweeps; j++) {
        size_t at = batch->ahead + j, lowest = batch->ahead - 1 + going;
        size_t steps = sweep_singly(batcher, batch->letters, at, lowest);
        batch->steps += steps;
        going += at - steps == lowest;
    }
    batch->ahead--;
    batch->sweeps = going;
}

static void sweep_in_stretches(const SweepBatcher *batcher, Batch *batch, size_t stretch) {
    while (batch->ahead > stretch + 1 && batch->sweeps >= LEAST_FRONT) {
        drop_ended(batcher, batch);
        if (batch->sweeps < LEAST_FRONT)
            break;
        batch->ahead -= stretch;
        batch->steps += wavefront_sweep(batcher->wave, batch->letters + batch->ahead,
                                        (SweepRange){stretch, batch->sweeps, .partial = true});
    }
}

uint64_t sweep_batcher_run(SweepBatcher *batcher, uint16_t *letters, size_t *reached,
                           BatchPlan plan) {
    if (!batcher->wave)
        batcher->wave = wavefront_new(batcher->table, !batcher->reversed, batcher->kernel);
    Batch batch = {letters, *reached, plan.sweeps, 0};
    *reached += plan.sweeps;
    if (plan.stretch)
        sweep_in_stretches(batcher, &batch, plan.stretch);
    if (batch.sweeps >= LEAST_FRONT) {
        batch.steps += wavefront_sweep(batcher->wave, letters,
                                       (SweepRange){batch.ahead, batch.sweeps, .domino = true});
    } else {
        for (size_t j = 0; j < batch.sweeps; j++)
            batch.steps += sweep_singly(batcher, letters, batch.ahead + j, 0);
    }
    return batch.steps;
}

static uint64_t run_singly(const SweepBatcher *batcher, uint16_t *letters, size_t *reached,
                           size_t length, uint64_t limit) {
    const size_t end = MIN(length, *reached + SINGLE_RUN_COST);
    size_t at = *reached;
    uint64_t steps = 0;
    for (; at < end && steps < SINGLE_RUN_COST && steps + at <= limit; at++)
        steps += sweep_singly(batcher, letters, at, 0);
    *reached = at;
    return steps;
}

uint64_t sweep_batcher_advance(SweepBatcher *batcher, uint16_t *letters, size_t *reached,
                               size_t length, uint64_t limit) {
    const size_t before = *reached;
    BatchPlan plan = plan_batch(batcher, before, length - before, limit);
    uint64_t steps = plan.sweeps ? sweep_batcher_run(batcher, letters, reached, plan)
                                 : run_singly(batcher, letters, reached, length, limit);
    if (batcher->sampled_sweeps >= LEAST_SAMPLE)
        batcher->sampled_steps = batcher->sampled_sweeps = 0;
    batcher->sampled_steps += steps;
    batcher->sampled_sweeps += *reached - before;
    return steps;
}
