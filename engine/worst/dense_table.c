#include "engine/worst/dense_table.h"

#include "engine/base/bounded_alloc.h"
#include "engine/base/hot.h"

#define ALL_KNOWN UINT64_MAX

// What F does to a pair, which is indexed by its two fields in a packed word.
typedef struct DenseMove {
    int32_t rank_change;
    uint32_t flipped_bits; // 0 where there is no rule
} Move;

typedef struct {
    uint64_t index;
    uint64_t packed; // the last letter in the lowest field; used with `moves` only
} Frame;

struct DenseSolver {
    const DenseTable *table;
    const Budget *budget;
    BoundedAlloc allocator; // for the stack
    Frame *stack;
    size_t capacity;
    uint64_t pushes;
    Word word, next;
    Redexes redexes;
};

size_t dense_table_bytes(const System *system, size_t p, unsigned width) {
    // Only one letter leaves room for longer words, and each would cost the square of its length.
    const size_t longest_with_rules = 1000;
    if (p > longest_with_rules && system->rules->count)
        return SIZE_MAX;
    uint64_t cells = 0;
    for (size_t length = system->shape.shortens ? 0 : p; length <= p; length++)
        if (__builtin_add_overflow(cells, words_of_length(system_letter_count(system), length),
                                   &cells) ||
            cells > SIZE_MAX / 16)
            return SIZE_MAX;
    return (size_t)cells * width;
}

static bool mostly_raises_rank(const Rules *rules) {
    size_t rising = 0;
    for (RuleId id = 0; id < rules->count; id++)
        rising += span_compare(rules_left(rules, id), rules_right(rules, id)) < 0;
    return rising > rules->count / 2;
}

static size_t digit(const DenseTable *table, size_t letter) {
    return table->descending ? system_letter_count(table->system) - 1 - letter : letter;
}

static void compile_moves(DenseTable *table, const PairTable *map) {
    // A small table is quick either way, and its first word makes the more natural witness.
    const uint64_t small = 1 << 20;
    size_t n = map->letter_count;
    table->descending = table->start_count > small && mostly_raises_rank(table->system->rules);
    table->bits = map->shift;
    table->moves = g_new0(Move, n << map->shift);
    for (size_t s = 0; s < n; s++) {
        for (size_t t = 0; t < n; t++) {
            Pair image = pair_image(map, digit(table, s), digit(table, t));
            size_t u = digit(table, image.first), v = digit(table, image.second);
            size_t before = pair_index(map, s, t), after = pair_index(map, u, v);
            table->moves[before] =
                (Move){(int32_t)(u * n + v) - (int32_t)(s * n + t), (uint32_t)(before ^ after)};
        }
    }
    table->powers = g_new(uint64_t, table->p + 1);
    for (size_t i = 0; i <= table->p; i++)
        table->powers[i] = words_of_length(n, i);
}

DenseTable *dense_table_new(const WorstQuery *query, unsigned width) {
    const System *system = query->system;
    BoundedAlloc allocator = {query->budget.memory};
    size_t bytes = dense_table_bytes(system, query->p, width);
    void *cells = bytes == SIZE_MAX ? NULL : bounded_alloc(&allocator, bytes, 1);
    if (!cells)
        return NULL;
    DenseTable *table = g_new(DenseTable, 1);
    *table = (DenseTable){.system = system,
                          .order = query->order,
                          .p = query->p,
                          .start_count = words_of_length(system_letter_count(system), query->p),
                          .offsets = g_new0(uint64_t, query->p + 1),
                          .width = width,
                          .endless = UINT32_MAX >> (32 - 8 * width),
                          .cells = cells};
    for (size_t length = query->p; length-- > 0;)
        table->offsets[length] =
            table->offsets[length + 1] + words_of_length(system_letter_count(system), length + 1);
    const PairTable *map = system->table;
    if (map && map->image && map->shift * query->p < 64 && query->p >= 2)
        compile_moves(table, map);
    return table;
}

void dense_table_free(DenseTable *table) {
    if (!table)
        return;
    g_free(table->cells);
    g_free(table->offsets);
    g_free(table->moves);
    g_free(table->powers);
    g_free(table);
}

HOT uint32_t load(const void *cells, unsigned width, uint64_t index) {
    if (width == 1)
        return atomic_load_explicit((const _Atomic uint8_t *)cells + index, memory_order_relaxed);
    if (width == 2)
        return atomic_load_explicit((const _Atomic uint16_t *)cells + index, memory_order_relaxed);
    return atomic_load_explicit((const _Atomic uint32_t *)cells + index, memory_order_relaxed);
}

HOT void store(void *cells, unsigned width, uint64_t index, uint32_t value) {
    if (width == 1)
        atomic_store_explicit((_Atomic uint8_t *)cells + index, (uint8_t)value,
                              memory_order_relaxed);
    else if (width == 2)
        atomic_store_explicit((_Atomic uint16_t *)cells + index, (uint16_t)value,
                              memory_order_relaxed);
    else
        atomic_store_explicit((_Atomic uint32_t *)cells + index, value, memory_order_relaxed);
}

uint32_t dense_table_cell(const DenseTable *table, uint64_t index) {
    return load(table->cells, table->width, index);
}

uint64_t dense_table_index(const DenseTable *table, Span word) {
    uint64_t rank = span_rank(word, system_letter_count(table->system));
    return table->descending ? table->start_count - 1 - rank : table->offsets[word.length] + rank;
}

void dense_table_word(const DenseTable *table, uint64_t index, Word *word) {
    size_t length = table->p;
    if (table->descending)
        index = table->start_count - 1 - index;
    while (length && index >= table->offsets[length - 1])
        length--;
    word_from_rank(word, index - table->offsets[length], system_letter_count(table->system),
                   length);
}

DenseSolver *dense_solver_new(const DenseTable *table, const Budget *budget) {
    DenseSolver *solver = g_new(DenseSolver, 1);
    // A stack is as deep as a sequence is long, so it rarely counts beside the table.
    const size_t least_bytes = 1 << 20;
    *solver = (DenseSolver){
        .table = table, .budget = budget, .allocator = {MAX(budget->memory / 4, least_bytes)}};
    return solver;
}

void dense_solver_free(DenseSolver *solver) {
    if (!solver)
        return;
    g_free(solver->stack);
    word_clear(&solver->word);
    word_clear(&solver->next);
    redexes_clear(&solver->redexes);
    g_free(solver);
}

// Both functions below return a successor whose cell is not known, or else ALL_KNOWN as the
// index, with `most` set to the greatest cell of a successor.

static Frame look_ahead_by_rules(DenseSolver *solver, Frame frame, uint32_t *most) {
    const DenseTable *table = solver->table;
    dense_table_word(table, frame.index, &solver->word);
    redexes_find(&solver->redexes, table->system, word_span(&solver->word), table->order);
    for (size_t i = 0; i < solver->redexes.count; i++) {
        word_assign(&solver->next, word_span(&solver->word));
        system_apply(table->system, &solver->next, solver->redexes.steps[i]);
        uint64_t index = dense_table_index(table, word_span(&solver->next));
        uint32_t cell = dense_table_cell(table, index);
        if (!cell)
            return (Frame){.index = index};
        *most = MAX(*most, cell);
    }
    return (Frame){.index = ALL_KNOWN};
}

// Reads a cell for every position, the word's own where there is no rule, so that nothing
// branches on the letters.
HOT Frame look_ahead_by_moves(const DenseTable *table, unsigned width, Frame frame,
                              uint32_t *most) {
    const unsigned bits = table->bits, pairs = (unsigned)table->p - 1;
    const uint64_t mask = ((uint64_t)1 << 2 * bits) - 1;
    uint64_t redexes = 0, unknown = 0, rest = frame.packed;
    uint32_t greatest = 0;
    if (table->order == ORDER_ALL) {
        for (unsigned i = 0; i < pairs; i++, rest >>= bits) {
            int64_t change = table->moves[rest & mask].rank_change;
            uint32_t cell =
                load(table->cells, width, frame.index + (uint64_t)change * table->powers[i]);
            cell &= -(uint32_t)(change != 0);
            unknown |= (uint64_t)((change != 0) & (cell == 0)) << i;
            greatest = MAX(greatest, cell);
        }
    } else {
        for (unsigned i = 0; i < pairs; i++, rest >>= bits)
            redexes |= (uint64_t)(table->moves[rest & mask].rank_change != 0) << i;
        if (redexes) {
            unsigned i = (unsigned)(table->order == ORDER_LEFTMOST ? 63 - __builtin_clzll(redexes)
                                                                   : __builtin_ctzll(redexes));
            int64_t change = table->moves[frame.packed >> i * bits & mask].rank_change;
            greatest = load(table->cells, width, frame.index + (uint64_t)change * table->powers[i]);
            unknown = (uint64_t)(greatest == 0) << i;
        }
    }
    *most = greatest;
    if (!unknown)
        return (Frame){.index = ALL_KNOWN};
    unsigned i = (unsigned)__builtin_ctzll(unknown);
    Move move = table->moves[frame.packed >> i * bits & mask];
    return (Frame){frame.index + (uint64_t)(int64_t)move.rank_change * table->powers[i],
                   frame.packed ^ (uint64_t)move.flipped_bits << i * bits};
}

// Every word on the stack leads to the top one. Settling them all at once matters: a search that
// went on from a deep stack would double its depth for each further cycle.
static void settle_endless(const DenseSolver *solver, size_t depth, Frame top) {
    const DenseTable *table = solver->table;
    store(table->cells, table->width, top.index, table->endless);
    for (size_t i = 0; i < depth; i++)
        store(table->cells, table->width, solver->stack[i].index, table->endless);
}

// No cell is marked as being on the stack, which another thread could not tell from its own mark.
// A search that enters a cycle goes round it, and Brent's method sees that on the stack.
HOT Stop solve_word(DenseSolver *solver, const DenseTable *table, unsigned width, Frame frame) {
    for (size_t depth = 0;;) {
        uint32_t most = 0;
        Frame next = table->moves ? look_ahead_by_moves(table, width, frame, &most)
                                  : look_ahead_by_rules(solver, frame, &most);
        if (next.index != ALL_KNOWN && most != table->endless) {
            if (!BOUNDED_RESERVE(&solver->allocator, solver->stack, solver->capacity, depth + 1))
                return STOP_MEMORY;
            solver->stack[depth++] = frame;
            frame = next;
            if (++solver->pushes % 65536 == 0 && budget_check(solver->budget))
                return budget_check(solver->budget);
            if (solver->stack[((size_t)1 << (63 - __builtin_clzll(depth))) - 1].index !=
                frame.index)
                continue;
            most = table->endless;
        }
        if (most == table->endless) {
            settle_endless(solver, depth, frame);
            return STOP_NONE;
        }
        if (most == table->endless - 1)
            return STOP_STEPS;
        store(table->cells, width, frame.index, most + 1);
        if (!depth)
            return STOP_NONE;
        frame = solver->stack[--depth];
    }
}

HOT Stop solve_range(DenseSolver *solver, unsigned width, uint64_t first, uint64_t end) {
    const DenseTable table = *solver->table; // a copy that no store to a cell can alias
    const uint64_t letter_count = system_letter_count(table.system),
                   field = ((uint64_t)1 << table.bits) - 1;
    uint64_t packed = 0;
    for (size_t i = 0; table.moves && i < table.p; i++)
        packed |= first / table.powers[i] % letter_count << i * table.bits;
    for (uint64_t index = first; index < end; index++) {
        Stop stop = load(table.cells, width, index)
                        ? STOP_NONE
                        : solve_word(solver, &table, width, (Frame){index, packed});
        if (stop)
            return stop;
        packed++;
        for (unsigned shift = 0;
             shift < table.bits * table.p && (packed >> shift & field) == letter_count;
             shift += table.bits)
            packed += (field + 1 - letter_count) << shift;
    }
    return STOP_NONE;
}

Stop dense_solve(DenseSolver *solver, uint64_t first, uint64_t end) {
    switch (solver->table->width) {
    case 1:
        return solve_range(solver, 1, first, end);
    case 2:
        return solve_range(solver, 2, first, end);
    default:
        return solve_range(solver, 4, first, end);
    }
}
