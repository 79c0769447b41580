// Backtracking. The two sequences of a triple are followed until each needs an undecided cell. The
// triple is then said to wait at those cells, and is looked at again only when one is decided.
#include "tools/experiments/hunt/table_enumeration.h"

enum {
    MOST_TRIPLES = 512,
    TRIES_BETWEEN_CHECKS = 1 << 16
};

typedef struct {
    uint8_t first_pair, last; // the triple
    uint8_t waits_at[2];      // the same cell twice if one sequence has ended
} Waiting;

typedef struct {
    SmallTable table;
    unsigned count;
    Waiting triples[MOST_TRIPLES];
} State;

typedef struct {
    const TableEnumeration *enumeration;
    unsigned lengths[2];
    CellSet normal;
    uint8_t values[CELLS];
    unsigned value_count;
    uint64_t tries;
} Search;

// A triple as three fields of three bits, the first letter highest.
typedef struct {
    unsigned word;
    unsigned cell;  // the open one that blocks the sequence, or NO_CELL at its end
    unsigned shift; // of that cell in the word
    bool is_last;   // step
} Progress;

typedef enum {
    TRIPLE_FAILS,
    TRIPLE_HOLDS,
    TRIPLE_WAITS,
    TRIPLE_FORCED_A_CELL
} TripleStatus;

static inline Progress follow(const SmallTable *table, unsigned word, unsigned shift,
                              unsigned length) {
    for (; length; length--, shift ^= 3) {
        unsigned cell = word >> shift & (CELLS - 1), image = table->image[cell];
        if (image == NO_CELL)
            return (Progress){word, cell, shift, length == 1};
        word ^= (cell ^ image) << shift;
    }
    return (Progress){.word = word, .cell = NO_CELL};
}

static inline TripleStatus check_triple(const Search *search, SmallTable *table, Waiting *triple) {
    unsigned word = (unsigned)triple->first_pair << 3 | triple->last;
    Progress left = follow(table, word, 3, search->lengths[0]),
             right = follow(table, word, 0, search->lengths[1]);
    if (left.cell != NO_CELL && right.cell != NO_CELL) {
        triple->waits_at[0] = (uint8_t)left.cell;
        triple->waits_at[1] = (uint8_t)right.cell;
        return TRIPLE_WAITS;
    }
    unsigned goal = left.cell == NO_CELL ? left.word : right.word;
    Progress other = left.cell == NO_CELL ? right : left;
    if (!cell_set_has(search->normal, goal >> 3) ||
        !cell_set_has(search->normal, goal & (CELLS - 1)))
        return TRIPLE_FAILS;
    if (other.cell == NO_CELL)
        return other.word == goal ? TRIPLE_HOLDS : TRIPLE_FAILS;
    if (!other.is_last) {
        triple->waits_at[0] = triple->waits_at[1] = (uint8_t)other.cell;
        return TRIPLE_WAITS;
    }
    if ((other.word ^ goal) & ~((CELLS - 1U) << other.shift))
        return TRIPLE_FAILS;
    table->image[other.cell] = (uint8_t)(goal >> other.shift & (CELLS - 1));
    return TRIPLE_FORCED_A_CELL;
}

// Fills `state`, whose table is set, with those of `triples` that still wait. False on a failure.
static bool propagate(const Search *search, const Waiting *triples, unsigned count, State *state) {
    for (bool forced = true; forced; triples = state->triples, count = state->count) {
        unsigned kept = 0;
        forced = false;
        for (unsigned i = 0; i < count; i++) {
            Waiting triple = triples[i];
            bool undisturbed = (state->table.image[triple.waits_at[0]] &
                                state->table.image[triple.waits_at[1]]) == NO_CELL;
            TripleStatus status =
                undisturbed ? TRIPLE_WAITS : check_triple(search, &state->table, &triple);
            if (status == TRIPLE_FAILS)
                return false;
            forced |= status == TRIPLE_FORCED_A_CELL;
            state->triples[kept] = triple;
            kept += status == TRIPLE_WAITS;
        }
        state->count = kept;
    }
    return true;
}

// A triple with one sequence ended counts twice, as it is nearer to failing.
static unsigned most_awaited_cell(const State *state) {
    uint16_t waiting[CELLS] = {0};
    unsigned best = state->triples[0].waits_at[0];
    for (unsigned i = 0; i < 2 * state->count; i++) {
        unsigned cell = state->triples[i / 2].waits_at[i % 2];
        if (++waiting[cell] > waiting[best])
            best = cell;
    }
    return best;
}

// Every open cell has a triple waiting at it. The recursion is as deep as there are cells.
// NOLINTNEXTLINE(misc-no-recursion)
static bool descend(Search *search, const State *state) {
    const TableEnumeration *enumeration = search->enumeration;
    if (!state->count)
        return enumeration->visit(enumeration->context, &state->table);
    unsigned cell = most_awaited_cell(state);
    unsigned first = enumeration->rng ? rng_below(enumeration->rng, search->value_count) : 0;
    State next;
    for (unsigned i = first; i < first + search->value_count; i++) {
        if (++search->tries == enumeration->most_tries ||
            (search->tries % TRIES_BETWEEN_CHECKS == 0 && budget_check(enumeration->budget)))
            return false;
        next.table = state->table;
        next.table.image[cell] =
            search->values[i < search->value_count ? i : i - search->value_count];
        if (propagate(search, state->triples, state->count, &next) && !descend(search, &next))
            return false;
    }
    return true;
}

bool enumeration_run(const TableEnumeration *enumeration, const SmallTable *partial) {
    const Space *space = enumeration->space;
    Search search = {.enumeration = enumeration,
                     .lengths = {space->lengths[0], space->lengths[1]},
                     .normal = cells_of_letters(space->letters) & ~small_table_redexes(partial)};
    for (CellSet rest = search.normal; rest; rest &= rest - 1)
        search.values[search.value_count++] = (uint8_t)__builtin_ctzll(rest);
    if (!search.value_count)
        return true;
    State state = {.table = *partial};
    // Waiting at a normal pair, which is decided, gets each triple its first look.
    for (CellSet rest = cells_of_letters(space->letters); rest; rest &= rest - 1)
        for (unsigned last = 0; last < space->letters; last++)
            state.triples[state.count++] = (Waiting){(uint8_t)__builtin_ctzll(rest),
                                                     (uint8_t)last,
                                                     {search.values[0], search.values[0]}};
    return !propagate(&search, state.triples, state.count, &state) || descend(&search, &state);
}
