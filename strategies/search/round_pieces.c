#include "strategies/search/round_pieces.h"

#include "engine/jobs/packing.h"
#include "strategies/search/attempt.h"

enum {
    FIELDS = 13
};

typedef struct {
    Round round;
    Rounds rounds;
    WorstQuery query;
    System *system;
} Opened;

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
                                     rounds->elite->len};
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
    Opened *self = g_new0(Opened, 1);
    self->system = packing_take_system(&numbers);
    self->query = (WorstQuery){.system = self->system,
                               .p = fields[9],
                               .order = (Order)fields[1],
                               .identity = (ClassIdentity)fields[2],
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
    Opened *self = shared;
    rounds_clear(&self->rounds);
    system_free(self->system);
    g_free(self);
}

const PieceKind ROUND_PIECES = {"search", work, describe, open_round, close_round};
