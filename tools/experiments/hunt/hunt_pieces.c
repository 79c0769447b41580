// A census goes through the sets of redexes, and completes the least of each renaming in every
// way. A piece takes every so-manyth set, since the least ones lie close together.
#include "tools/experiments/hunt/hunt_pieces.h"

#include "engine/base/rng.h"
#include "engine/jobs/packing.h"
#include "tools/experiments/hunt/measure_table.h"
#include "tools/experiments/hunt/small_table.h"
#include "tools/experiments/hunt/table_enumeration.h"

enum {
    FIELDS = 9,
    SETS_A_PIECE = 64,
    MOST_PIECES = 1 << 20,
    FOR_GROWTH = 2, // in the field that is otherwise `cycles_only`
    GROWTH_PARTS = 256,
    // In the seeded search:
    WORDS_A_PIECE = 1 << 24,
    LEAST_MOVES = 300,
    MOST_MOVES = 6000,
    TRIES_A_MOVE = 400,
    SETBACK_ODDS = 12
};

typedef struct {
    HuntTask task;
    GArray *renamings;
    uint64_t choose[CELLS + 1][CELLS + 1]; // the greatest, 64 choose 32, fits
    uint64_t set_count, pieces;
} Shared;

typedef struct {
    TableMeasurer measurer;
    GArray *keeping;
    uint64_t labellings, part;
} Census;

static GBytes *describe(const void *shared) {
    const HuntTask *task = &((const Shared *)shared)->task;
    const uint64_t fields[FIELDS] = {task->space.letters,
                                     task->space.neutral,
                                     task->space.lengths[0],
                                     task->space.lengths[1],
                                     task->p,
                                     task->growth ? FOR_GROWTH : task->cycles_only,
                                     task->sampled,
                                     task->sampled ? task->seed : 0,
                                     task->rule_count};
    GByteArray *bytes = g_byte_array_new();
    packing_put_all(bytes, fields, FIELDS);
    return g_byte_array_free_to_bytes(bytes);
}

static bool is_prime(uint64_t number) {
    for (uint64_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0)
            return false;
    return true;
}

static void count_sets(Shared *shared) {
    unsigned cells =
        space_free_letters(&shared->task.space) * space_free_letters(&shared->task.space);
    for (unsigned n = 0; n <= CELLS; n++)
        for (unsigned k = 0; k <= n; k++)
            shared->choose[n][k] = k ? shared->choose[n - 1][k - 1] + shared->choose[n - 1][k] : 1;
    shared->set_count = shared->task.rule_count > cells
                            ? words_of_length(2, cells)
                            : shared->choose[cells][shared->task.rule_count];
    // A prime stride has nothing in common with the patterns of the bits.
    shared->pieces = MIN(shared->set_count / SETS_A_PIECE + 1, MOST_PIECES);
    while (!is_prime(shared->pieces))
        shared->pieces++;
}

uint64_t hunt_task_parts(const HuntTask *task) {
    return task->growth && space_free_letters(&task->space) > SMALL_CENSUS_LETTERS ? GROWTH_PARTS
                                                                                   : 1;
}

void *hunt_task_open(const HuntTask *task, uint64_t *pieces) {
    Shared *shared = g_new0(Shared, 1);
    shared->task = *task;
    shared->renamings = renamings_list(&task->space);
    count_sets(shared);
    *pieces = shared->pieces * hunt_task_parts(task);
    return shared;
}

static void *open_task(GBytes *description, const Budget *budget) {
    (void)budget;
    Numbers numbers = numbers_of(description);
    uint64_t fields[FIELDS], pieces = 0;
    packing_take_all(&numbers, fields, FIELDS);
    Space space = {(unsigned)fields[0], fields[1], {(unsigned)fields[2], (unsigned)fields[3]}};
    return hunt_task_open(&(HuntTask){space, fields[4], fields[5] == 1, fields[6], fields[7],
                                      fields[8], fields[5] == FOR_GROWTH},
                          &pieces);
}

static void close_task(void *context) {
    Shared *shared = context;
    g_array_unref(shared->renamings);
    g_free(shared);
}

static CellSet set_of_rank(const Shared *shared, uint64_t rank) {
    unsigned letters = space_free_letters(&shared->task.space);
    uint64_t left = shared->task.rule_count;
    CellSet set = 0;
    for (unsigned bit = letters * letters; bit-- > 0;) {
        bool taken =
            left == ANY_RULE_COUNT ? rank >> bit & 1 : left && rank >= shared->choose[bit][left];
        if (taken && left != ANY_RULE_COUNT)
            rank -= shared->choose[bit][left--];
        set |= (CellSet)taken << cell_of(bit / letters, bit % letters);
    }
    return set;
}

static uint64_t part_of(const SmallTable *table, uint64_t parts) {
    uint64_t hash = 0;
    for (unsigned cell = 0; cell < CELLS; cell++)
        hash = hash * (CELLS + 3) + table->image[cell];
    Rng rng = rng_new(hash, 0);
    return rng_next(&rng) % parts;
}

static bool count_table(void *context, const SmallTable *table) {
    Census *census = context;
    uint64_t parts = hunt_task_parts(census->measurer.task);
    if (parts > 1 && part_of(table, parts) != census->part)
        return true;
    unsigned symmetries = renamings_count_symmetries(census->keeping, table);
    uint64_t steps = 0;
    if (symmetries && measure_table(&census->measurer, table, &steps))
        tally_count(&census->measurer.tally, (Bin){steps, census->labellings / symmetries, 1});
    return !census->measurer.stop;
}

static bool take_census(const Shared *shared, uint64_t piece, Census *census) {
    const Space *space = &shared->task.space;
    g_autoptr(GArray) keeping = g_array_new(FALSE, FALSE, sizeof(Renaming));
    census->keeping = keeping;
    census->part = piece / shared->pieces;
    piece %= shared->pieces;
    // A table has one neutral letter at most, which could be any.
    census->labellings = (uint64_t)shared->renamings->len * (space->neutral ? space->letters : 1);
    TableEnumeration enumeration = {
        .space = space, .visit = count_table, .context = census, .budget = census->measurer.budget};
    for (uint64_t rank = piece; rank < shared->set_count && rank >= piece; rank += shared->pieces) {
        CellSet redexes = set_of_rank(shared, rank);
        SmallTable partial = small_table_undecided(space, redexes);
        if ((renamings_find_least_set(shared->renamings, redexes, keeping) &&
             !enumeration_run(&enumeration, &partial)) ||
            budget_check(enumeration.budget))
            return false;
    }
    return true;
}

static bool take_table(void *found, const SmallTable *table) {
    *(SmallTable *)found = *table;
    return false;
}

// Adds or removes a rule or two, and makes some other cells undecided.
static SmallTable make_partial(const Space *space, const SmallTable *table, Rng *rng) {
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

// One piece of the seeded search: a walk from table to table, towards longer sequences.
// Returns false if the budget ran out. Every table met is counted once for each time.
static bool local_search(TableMeasurer *measurer, Rng rng) {
    const HuntTask *task = measurer->task;
    SmallTable present = small_table_undecided(&task->space, 0);
    uint64_t present_steps = 0;
    if (!measure_table(measurer, &present, &present_steps))
        return false;
    uint64_t moves = CLAMP(WORDS_A_PIECE / words_of_length(task->space.letters, task->p),
                           LEAST_MOVES, MOST_MOVES);
    for (uint64_t tried = 0; moves && tried < (uint64_t)20 * MOST_MOVES; tried++) {
        SmallTable partial = make_partial(&task->space, &present, &rng), next = present;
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
        // A small setback is sometimes taken, to leave a local maximum.
        bool is_setback = steps < present_steps;
        if (!measurer->refuted && (!is_setback || (steps + 1 + steps / 8 >= present_steps &&
                                                   !rng_below(&rng, SETBACK_ODDS)))) {
            present = next;
            present_steps = steps;
        }
    }
    return true;
}

static GBytes *work(const void *context, uint64_t piece, const Budget *budget, bool *cut_short) {
    const Shared *shared = context;

    Census census = {.measurer = {.task = &shared->task, .budget = budget, .tally = tally_new()}};
    *cut_short =
        !(shared->task.sampled ? local_search(&census.measurer, rng_new(shared->task.seed, piece))
                               : take_census(shared, piece, &census));
    census.measurer.tally.is_cut_short = *cut_short;
    GBytes *result = census.measurer.stop == STOP_FAULT ? NULL : tally_pack(&census.measurer.tally);
    tally_clear(&census.measurer.tally);
    return result;
}

const PieceKind HUNT_PIECES = {"hunt", work, describe, open_task, close_task};
