#include "strategies/search/rounds.h"

#include "engine/jobs/packing.h"
#include "strategies/search/attempt.h"

enum {
    ELITE_SIZE = 8,
    FIELDS = 14,           // of a round's description
    LEAST_STEPS = 1 << 10, // a witness may be this long, however little the memory
    GROWTH_LETTERS = 1 << 12,
    FIRST_WORK = 1 << 14, // of a piece
    MOST_WORK = 1 << 30,
    FIXED_WORK = 1 << 28, // of all pieces, where there is no deadline
    WORK_A_WORD = 1 << 7  // more than this for every start word would be wasted
};

// The elite must not change while pieces read it, so their witnesses wait here.
typedef struct {
    const Searcher *searcher;
    GPtrArray *witnesses;
    bool worked;
} RoundResults;

static void free_witness(void *witness) {
    witness_free(witness);
}

Rounds rounds_new(const WorstQuery *query, size_t pieces, size_t most_steps) {
    // Half of the memory is for beams. A piece holds three witnesses, in arrays that double.
    size_t half = query->budget.memory / 2, witnesses = 3 * pieces + ELITE_SIZE;
    size_t affordable = MAX(half / (2 * witnesses * sizeof(Step)), LEAST_STEPS);
    return (Rounds){.searcher = {.query = query,
                                 .most_steps = MIN(most_steps, affordable),
                                 .max_length = 2 * query->p + GROWTH_LETTERS,
                                 .memory = half / pieces},
                    .pieces = pieces,
                    .elite = g_ptr_array_new_with_free_func(free_witness)};
}

void rounds_clear(Rounds *rounds) {
    heuristics_clear(&rounds->heuristics);
    g_ptr_array_unref(rounds->elite);
}

static bool outranks(const Witness *a, const Witness *b) {
    if (a->start.length != b->start.length)
        return a->start.length > b->start.length;
    return witness_value(a) > witness_value(b);
}

// Each start word stands once, for variety. A newcomer goes before its equals, so that the elite
// drifts along a plateau.
void rounds_admit(Rounds *rounds, Witness *witness) {
    GPtrArray *elite = rounds->elite;
    unsigned place = 0;
    for (unsigned i = elite->len; i-- > 0;) {
        const Witness *member = elite->pdata[i];
        bool same_word = span_equal(word_span(&member->start), word_span(&witness->start));
        if (!outranks(member, witness)) {
            if (same_word)
                g_ptr_array_remove_index(elite, i);
        } else if (same_word) {
            witness_free(witness);
            return;
        } else {
            place++;
        }
    }
    g_ptr_array_insert(elite, (int)place, witness);
    g_ptr_array_set_size(elite, (int)MIN(elite->len, ELITE_SIZE));
}

const Witness *rounds_best(const Rounds *rounds) {
    const Witness *best = rounds->elite->len ? rounds->elite->pdata[0] : NULL;
    return best && best->start.length == rounds->searcher.query->p ? best : NULL;
}

bool rounds_are_settled(const Rounds *rounds) {
    const Witness *best = rounds_best(rounds);
    return best && searcher_is_satisfied(&rounds->searcher, witness_value(best));
}

// What the pieces of a round share. Only a search from any word of a listed system can be
// described.
typedef struct {
    const Rounds *rounds;
    int64_t work;
} Round;

typedef struct {
    Round round;
    Rounds rounds;
    WorstQuery query;
    System *system;
} RemoteRound;

static GBytes *work(const void *shared, uint64_t piece, const Budget *budget, bool *cut_short) {
    const Round *round = shared;
    const Rounds *rounds = round->rounds;
    WorstQuery query = *rounds->searcher.query;
    query.budget = *budget;
    Searcher searcher = rounds->searcher;
    searcher.query = &query;
    searcher.rng = rng_new(query.seed, rounds->round << 32 | piece);
    searcher.work = round->work;
    g_autoptr(Witness) witness = rounds->piece(&searcher, &rounds->heuristics, rounds->elite);
    *cut_short = searcher.stopped;
    GByteArray *bytes = g_byte_array_new();
    numbers_put(bytes, searcher.work < round->work);
    packing_put_witness(bytes, witness);
    return g_byte_array_free_to_bytes(bytes);
}

static GBytes *describe(const void *shared) {
    const Round *round = shared;
    const Rounds *rounds = round->rounds;
    const Searcher *searcher = &rounds->searcher;
    const uint64_t fields[FIELDS] = {searcher->query->p,         searcher->query->order,
                                     searcher->query->identity,  searcher->query->seed,
                                     searcher->most_steps,       searcher->max_length,
                                     searcher->memory,           rounds->round,
                                     (uint64_t)round->work,      rounds->heuristics.p,
                                     rounds->heuristics.entries, rounds->heuristics.backward,
                                     rounds->elite->len,         searcher->query->unreached};
    GByteArray *bytes = g_byte_array_new();
    packing_put_all(bytes, fields, FIELDS);
    packing_put_system(bytes, searcher->query->system);
    for (unsigned i = 0; i < rounds->elite->len; i++)
        packing_put_witness(bytes, rounds->elite->pdata[i]);
    return g_byte_array_free_to_bytes(bytes);
}

static void *open_round(GBytes *description, const Budget *budget) {
    Numbers numbers = numbers_of(description);
    uint64_t fields[FIELDS];
    packing_take_all(&numbers, fields, FIELDS);
    RemoteRound *self = g_new0(RemoteRound, 1);
    self->system = packing_take_system(&numbers);
    self->query = (WorstQuery){.system = self->system,
                               .p = fields[9],
                               .order = (Order)fields[1],
                               .identity = (ClassIdentity)fields[2],
                               .unreached = fields[13],
                               .seed = fields[3],
                               .budget = *budget};
    self->rounds = rounds_new(&self->query, 1, 0);
    if (fields[10])
        self->rounds.heuristics = heuristics_new(&self->query, fields[10], fields[11]);
    self->query.p = fields[0];
    self->rounds.searcher = (Searcher){.query = &self->query,
                                       .most_steps = fields[4],
                                       .max_length = fields[5],
                                       .memory = fields[6]};
    self->rounds.piece = attempt_from_any_word;
    self->rounds.round = fields[7];
    self->round = (Round){&self->rounds, (int64_t)fields[8]};
    while (self->rounds.elite->len < fields[12])
        g_ptr_array_add(self->rounds.elite, packing_take_witness(&numbers));
    return self;
}

static void close_round(void *shared) {
    RemoteRound *self = shared;
    rounds_clear(&self->rounds);
    system_free(self->system);
    g_free(self);
}

const PieceKind ROUND_PIECES = {"search", work, describe, open_round, close_round};

static bool gather(void *context, uint64_t piece, GBytes *result) {
    (void)piece;
    RoundResults *results = context;
    Numbers numbers = numbers_of(result);
    results->worked |= numbers_take(&numbers);
    Witness *witness = packing_take_witness(&numbers);
    g_ptr_array_add(results->witnesses, witness);
    return !searcher_is_satisfied(results->searcher, witness_value(witness));
}

bool rounds_run(Rounds *rounds, int64_t work) {
    const WorstQuery *query = rounds->searcher.query;
    Budget budget = query->budget;
    if (query->system->memo || work <= FIRST_WORK)
        budget = budget_for_piece(&budget);
    if (rounds->piece != attempt_from_any_word)
        budget.remote_workers = NULL;
    g_autoptr(GPtrArray) witnesses = g_ptr_array_new();
    RoundResults results = {&rounds->searcher, witnesses, false};
    rounds->faulted |= !pieces_run(
        &(PieceJob){&ROUND_PIECES, &(Round){rounds, work}, rounds->pieces, gather, &results, NULL},
        &budget, &(Stop){STOP_NONE}, NULL);
    for (unsigned i = 0; i < witnesses->len; i++) {
        if (rounds_are_settled(rounds))
            witness_free(witnesses->pdata[i]);
        else
            rounds_admit(rounds, witnesses->pdata[i]);
    }
    rounds->round++;
    return results.worked;
}

int64_t rounds_cap_work(const Rounds *rounds, int64_t work) {
    const WorstQuery *query = rounds->searcher.query;
    uint64_t words = words_of_length(system_letter_count(query->system), query->p);
    return words < (uint64_t)work / WORK_A_WORD ? (int64_t)words * WORK_A_WORD : work;
}

void rounds_report(const Rounds *rounds, uint64_t done, uint64_t total) {
    const Budget *budget = &rounds->searcher.query->budget;
    if (!budget->progress || !rounds->elite->len)
        return;
    const Witness *best = rounds->elite->pdata[0];
    g_autofree char *task = g_strdup_printf("%zu steps from %zu letters so far; search",
                                            witness_length(best), best->start.length);
    budget_report(budget, task, done, total);
}

void rounds_run_all(Rounds *rounds) {
    const WorstQuery *query = rounds->searcher.query;
    uint64_t done = 0;
    uint64_t total =
        query->budget.deadline ? UINT64_MAX : (uint64_t)rounds_cap_work(rounds, FIXED_WORK);
    for (int64_t work = FIRST_WORK;
         done < total && !rounds_are_settled(rounds) && !searcher_must_stop(&rounds->searcher);
         work = MIN(work + work / 4, MOST_WORK)) {
        rounds_report(rounds, done, query->budget.deadline ? 0 : total);
        if ((!rounds_run(rounds, work) && work == MOST_WORK) || rounds->faulted)
            return;
        done += (uint64_t)work * rounds->pieces;
    }
}
