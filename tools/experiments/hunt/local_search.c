// A move gives or takes a rule or two, opens some other cells, and completes the table afresh.
#include "tools/experiments/hunt/local_search.h"

#include "tools/experiments/hunt/table_enumeration.h"

enum {
    WORDS_A_PIECE = 1 << 24,
    LEAST_MOVES = 300,
    MOST_MOVES = 6000,
    TRIES_A_MOVE = 400,
    SETBACK_ODDS = 12
};

static bool take_table(void *found, const SmallTable *table) {
    *(SmallTable *)found = *table;
    return false;
}

static SmallTable loosen(const Space *space, const SmallTable *table, Rng *rng) {
    unsigned letters = space_free_letters(space);
    CellSet redexes = small_table_redexes(table) & cells_of_letters(letters);
    for (unsigned flips = letters ? rng_below(rng, 3) : 0; flips; flips--) {
        unsigned pair = rng_below(rng, letters * letters);
        redexes ^= (CellSet)1 << cell_of(pair / letters, pair % letters);
    }
    CellSet reopened = ~(CellSet)0;
    for (unsigned halvings = rng_below(rng, 4); halvings; halvings--)
        reopened &= rng_next(rng);
    SmallTable partial = small_table_undecided(space, redexes);
    for (unsigned cell = 0; cell < CELLS; cell++)
        if (cell_set_has(redexes & ~reopened, cell) && !cell_set_has(redexes, table->image[cell]))
            partial.image[cell] = table->image[cell];
    return partial;
}

bool local_search(TableMeasurer *measurer, Rng rng) {
    const HuntTask *task = measurer->task;
    SmallTable present = small_table_undecided(&task->space, 0);
    uint64_t present_steps = 0;
    if (!measure_table(measurer, &present, &present_steps))
        return false;
    uint64_t moves = CLAMP(WORDS_A_PIECE / words_of_length(task->space.letters, task->p),
                           LEAST_MOVES, MOST_MOVES);
    for (uint64_t tried = 0; moves && tried < (uint64_t)20 * MOST_MOVES; tried++) {
        SmallTable partial = loosen(&task->space, &present, &rng), next = present;
        enumeration_run(&(TableEnumeration){&task->space, take_table, &next, measurer->budget, &rng,
                                            TRIES_A_MOVE},
                        &partial);
        uint64_t steps = 0;
        if (!memcmp(&next, &present, sizeof next))
            continue;
        if (!measure_table(measurer, &next, &steps))
            return false;
        moves--;
        tally_count(&measurer->tally,
                    (Bin){task->cycles_only && steps != INFINITE_STEPS ? 0 : steps, 1, 1});
        // A small setback is sometimes taken, to get off a low peak.
        bool is_setback = steps < present_steps;
        if (!measurer->refuted && (!is_setback || (steps + 1 + steps / 8 >= present_steps &&
                                                   !rng_below(&rng, SETBACK_ODDS)))) {
            present = next;
            present_steps = steps;
        }
    }
    return true;
}
