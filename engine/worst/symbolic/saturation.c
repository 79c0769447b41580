// A function is closed when no step asks for a greater value: a word must have one more than its
// neighbour across the step. The maximum of closed functions is closed, and so is a constant added
// to one. So a function whose children are closed needs only the steps at its first two letters.
#include "engine/worst/symbolic/saturation.h"

#include "engine/worst/symbolic/weighted.h"

enum {
    MOST_DEPTH = 64,
    SPARE_ROUNDS = 16
};

// A rule, as it hands on values from the words that start with one pair to those with the other.
typedef struct {
    Letter from[2], to[2];
} Move;

typedef struct {
    WeightedTable table;
    const WorstQuery *query;
    Course course;
    GArray *moves;    // those to one first letter stand together
    size_t length;    // of the words in hand
    Weighted *handed; // for each length, what each move last read
} Saturation;

bool saturation_applies(const WorstQuery *query) {
    const Shape *shape = &query->system->shape;
    return query->order == ORDER_ALL && !query->histogram && shape->lefts_are_pairs &&
           !shape->shortens && !shape->lengthens;
}

static int compare_moves(const void *left, const void *right, void *context) {
    const uint32_t *depths = context;
    Letter x = ((const Move *)left)->to[0], y = ((const Move *)right)->to[0];
    return depths[x] != depths[y] ? (int)depths[x] - (int)depths[y] : (int)x - (int)y;
}

// Where it can, a first letter comes after all that hand values to it. It is then closed only once.
static GArray *moves_new(const System *system, Course course) {
    GArray *moves = g_array_new(FALSE, FALSE, sizeof(Move));
    for (RuleId id = 0; id < system->rules->count; id++) {
        const Letter *left = rules_left(system->rules, id).letters,
                     *right = rules_right(system->rules, id).letters,
                     *from = course.forward ? left : right, *to = course.forward ? right : left;
        Move move = {{from[course.reversed], from[!course.reversed]},
                     {to[course.reversed], to[!course.reversed]}};
        g_array_append_val(moves, move);
    }
    g_autofree uint32_t *depths = g_new0(uint32_t, system_letter_count(system));
    for (bool deepened = true; deepened;) {
        deepened = false;
        for (unsigned i = 0; i < moves->len; i++) {
            Move move = g_array_index(moves, Move, i);
            uint32_t depth = MIN(depths[move.from[0]] + 1, MOST_DEPTH);
            if (move.from[0] != move.to[0] && depth > depths[move.to[0]]) {
                depths[move.to[0]] = depth;
                deepened = true;
            }
        }
    }
    g_array_sort_with_data(moves, compare_moves, depths);
    return moves;
}

// The recursions below are as deep as the words are long, which the method limits.
// NOLINTBEGIN(misc-no-recursion)

static Weighted close_first(Saturation *saturation, Weighted x, Weighted closed, Weighted within);

// What `move` makes of `values`. The pass back, which has `within`, goes against the steps that
// made that function, and keeps only the words where it has the very value.
static Weighted handed_on(WeightedTable *table, Weighted values, Move move, Weighted within) {
    if (!within.edge)
        return weighted_plus(values, 1);
    Weighted allowed = weighted_child(table, weighted_child(table, within, move.to[0]), move.to[1]);
    return weighted_agreement(table, weighted_plus(values, -1), allowed);
}

// Makes the moves whose values differ from those that they last `handed` on. Returns whether any
// value rose.
static bool make_round(Saturation *saturation, Weighted *row, Weighted *handed, Weighted within) {
    WeightedTable *table = &saturation->table;
    const Move *moves = (const Move *)(void *)saturation->moves->data;
    Weighted *below = weighted_push_row(table);
    bool any_rose = false;
    for (size_t i = 0, count = saturation->moves->len; i < count && !table->stop;) {
        Letter letter = moves[i].to[0];
        bool rose = false;
        weighted_read_row(table, row[letter], below);
        for (; i < count && moves[i].to[0] == letter; i++) {
            Weighted values = weighted_child(table, row[moves[i].from[0]], moves[i].from[1]);
            if (weighted_equal(values, handed[i]))
                continue;
            handed[i] = values;
            Weighted *target = &below[moves[i].to[1]], before = *target;
            *target = weighted_maximum(table, before, handed_on(table, values, moves[i], within));
            rose |= !weighted_equal(*target, before);
        }
        if (!rose)
            continue;
        saturation->length--;
        row[letter] = close_first(saturation, weighted_of_row(table, below), row[letter],
                                  weighted_child(table, within, letter));
        saturation->length++;
        any_rose = true;
    }
    table->scratch = below;
    return any_rose;
}

// The least closed function above `x`, whose children must be closed. `closed` is any closed
// function below `x`: what a move reads there too needs no handing on.
static Weighted close_first(Saturation *saturation, Weighted x, Weighted closed, Weighted within) {
    WeightedTable *table = &saturation->table;
    Weighted result = x;
    if (saturation->length < 2 || !x.edge ||
        weighted_recall(table, KIND_CLOSE_FIRST, x, within, &result))
        return result;
    Weighted *row = weighted_push_row(table),
             *handed = saturation->handed + saturation->length * saturation->moves->len;
    weighted_read_row(table, closed, row);
    for (unsigned i = 0; i < saturation->moves->len; i++) {
        Move move = g_array_index(saturation->moves, Move, i);
        handed[i] = weighted_child(table, row[move.from[0]], move.from[1]);
    }
    weighted_read_row(table, x, row);
    // The pass back only adds words, so it ends of itself.
    for (size_t round = 0; make_round(saturation, row, handed, within); round++)
        if (!within.edge && round > 2 * saturation->length + SPARE_ROUNDS && !table->stop)
            table->stop = STOP_LENGTH;
    result = weighted_of_row(table, row);
    table->scratch = row;
    return weighted_remember(table, KIND_CLOSE_FIRST, x, within, result);
}

// The least closed function above any `x`.
static Weighted close_all(Saturation *saturation, Weighted x, Weighted within) {
    WeightedTable *table = &saturation->table;
    Weighted result = x;
    if (saturation->length < 2 || !x.edge ||
        weighted_recall(table, KIND_CLOSE_ALL, x, within, &result))
        return result;
    Weighted *row = weighted_push_row(table);
    saturation->length--;
    for (size_t letter = 0; letter < table->width; letter++)
        row[letter] = close_all(saturation, weighted_child(table, x, letter),
                                weighted_child(table, within, letter));
    saturation->length++;
    result = weighted_of_row(table, row);
    table->scratch = row;
    return weighted_remember(table, KIND_CLOSE_ALL, x, within,
                             close_first(saturation, result, NO_VALUES, within));
}

// NOLINTEND(misc-no-recursion)

// The function of one more letter, which does not depend on it.
static Weighted after_any_letter(WeightedTable *table, Weighted x) {
    Weighted *row = weighted_push_row(table);
    for (size_t letter = 0; letter < table->width; letter++)
        row[letter] = x;
    Weighted result = weighted_of_row(table, row);
    table->scratch = row;
    return result;
}

// The function for the longest words, up to p letters, that the budget allows. Leaves their length.
static Weighted find_steps(Saturation *saturation) {
    WeightedTable *table = &saturation->table;
    Weighted steps = {END, 0};
    while (saturation->length < saturation->query->p && !table->stop) {
        g_snprintf(table->task, sizeof table->task, "p = %zu, %d steps from %zu letters, nodes",
                   saturation->query->p, steps.weight, saturation->length);
        budget_report(&table->budget, table->task, table->node_count, 0);
        saturation->length++;
        table->stop = budget_check(&table->budget);
        Weighted longer =
            close_first(saturation, after_any_letter(table, steps), NO_VALUES, NO_VALUES);
        if (table->stop)
            saturation->length--;
        else
            steps = longer;
    }
    return steps;
}

typedef struct {
    const Saturation *saturation;
    Weighted steps;
    int32_t value;
} WantedValue;

static bool has_value(void *context, Word *word) {
    const WantedValue *wanted = context;
    Weighted rest = wanted->steps;
    for (size_t i = 0; i < word->length; i++)
        rest = weighted_child(
            &wanted->saturation->table, rest,
            word->letters[wanted->saturation->course.reversed ? word->length - 1 - i : i]);
    return rest.weight == wanted->value;
}

// A sequence through the first word of the greatest value; NULL if the values contradict the rules.
static Witness *trace(const Saturation *saturation, Weighted steps) {
    const WorstQuery *query = saturation->query;
    g_auto(Word) word = {0};
    for (Weighted rest = steps; word.length < saturation->length;) {
        Letter letter = 0;
        while (weighted_child(&saturation->table, rest, letter).weight < steps.weight)
            letter++;
        rest = weighted_child(&saturation->table, rest, letter);
        word_push(&word, letter);
    }
    if (saturation->course.reversed)
        word_reverse(&word);
    g_autoptr(Witness) witness = witness_new(word_span(&word));
    if (saturation->course.forward)
        g_array_set_size(witness->steps, (unsigned)steps.weight);
    WantedValue wanted = {saturation, steps, steps.weight};
    bool found = true;
    while (found && wanted.value-- > 0)
        found = saturation->course.forward
                    ? worst_step_from(query, has_value, &wanted, &witness->start,
                                      &g_array_index(witness->steps, Step, wanted.value))
                    : worst_step_to(query, has_value, &wanted, &word, witness);
    while (witness->start.length < query->p)
        word_push(&witness->start, 0);
    return found ? g_steal_pointer(&witness) : NULL;
}

// The words that a longest sequence starts from, in decimal; NULL if the budget ran out.
static char *count_starts(Saturation *saturation, Weighted steps) {
    WeightedTable *table = &saturation->table;
    g_snprintf(table->task, sizeof table->task, "p = %zu, %d steps, counting the words, nodes",
               saturation->query->p, steps.weight);
    Weighted zero = {END, 0};
    for (size_t length = 0; length < saturation->length; length++)
        zero = after_any_letter(table, zero);
    Weighted words = weighted_agreement(table, steps, weighted_plus(zero, steps.weight));
    if (saturation->course.forward) {
        g_array_unref(saturation->moves);
        saturation->moves =
            moves_new(saturation->query->system, (Course){false, saturation->course.reversed});
        words = weighted_agreement(table, close_all(saturation, words, steps), zero);
    }
    if (table->stop)
        return NULL;
    mpz_t count;
    mpz_init(count);
    weighted_count(table, words, count);
    char *decimal = count_decimal(count);
    mpz_clear(count);
    return decimal;
}

Worst saturation_worst(const WorstQuery *query, const Symmetry *symmetry, Course course,
                       uint64_t most_work, uint64_t *work) {
    Saturation saturation = {
        .query = query, .course = course, .moves = moves_new(query->system, course)};
    WeightedTable *table = &saturation.table;
    weighted_table_init(table, symmetry, query->p, &query->budget, most_work);
    saturation.handed =
        bounded_alloc(&table->allocator, (query->p + 1) * saturation.moves->len, sizeof(Weighted));
    if (!saturation.handed)
        table->stop = STOP_MEMORY;
    Weighted steps = find_steps(&saturation);
    Worst worst = {.p = query->p, .method = "symbolic", .witness = trace(&saturation, steps)};
    worst.exact = worst.witness && !table->stop;
    table->most_work = UINT64_MAX;
    if (worst.exact && !(course.forward && query->skip_count))
        worst.words = count_starts(&saturation, steps);
    worst.stop = worst.witness ? table->stop : STOP_FAULT;
    *work = table->work;
    weighted_table_clear(table);
    g_array_unref(saturation.moves);
    g_free(saturation.handed);
    return worst;
}
