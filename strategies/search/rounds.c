#include "strategies/search/rounds.h"

#include "engine/jobs/packing.h"
#include "strategies/search/attempt.h"
#include "strategies/search/round_pieces.h"

enum {
    ELITE_SIZE = 8,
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
} Harvest;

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

static bool gather(void *context, uint64_t piece, GBytes *result) {
    (void)piece;
    Harvest *harvest = context;
    Numbers numbers = numbers_of(result);
    harvest->worked |= numbers_take(&numbers);
    Witness *witness = packing_take_witness(&numbers);
    g_ptr_array_add(harvest->witnesses, witness);
    return !searcher_is_satisfied(harvest->searcher, witness_value(witness));
}

bool rounds_run(Rounds *rounds, int64_t work) {
    const WorstQuery *query = rounds->searcher.query;
    Budget budget = query->budget;
    if (query->system->memo || work <= FIRST_WORK)
        budget = budget_for_piece(&budget);
    if (rounds->piece != attempt_from_any_word)
        budget.remote_workers = NULL;
    g_autoptr(GPtrArray) witnesses = g_ptr_array_new();
    Harvest harvest = {&rounds->searcher, witnesses, false};
    pieces_run(
        &(PieceJob){&ROUND_PIECES, &(Round){rounds, work}, rounds->pieces, gather, &harvest, NULL},
        &budget, &(Stop){STOP_NONE}, NULL);
    for (unsigned i = 0; i < witnesses->len; i++) {
        if (rounds_are_settled(rounds))
            witness_free(witnesses->pdata[i]);
        else
            rounds_admit(rounds, witnesses->pdata[i]);
    }
    rounds->round++;
    return harvest.worked;
}

int64_t rounds_cap_work(const Rounds *rounds, int64_t work) {
    const WorstQuery *query = rounds->searcher.query;
    uint64_t words = words_of_length(system_letter_count(query->system), query->p);
    return words < (uint64_t)work / WORK_A_WORD ? (int64_t)words * WORK_A_WORD : work;
}

void rounds_run_all(Rounds *rounds) {
    const WorstQuery *query = rounds->searcher.query;
    uint64_t done = 0;
    uint64_t total =
        query->budget.deadline ? UINT64_MAX : (uint64_t)rounds_cap_work(rounds, FIXED_WORK);
    for (int64_t work = FIRST_WORK;
         done < total && !rounds_are_settled(rounds) && !searcher_must_stop(&rounds->searcher);
         work = MIN(work + work / 4, MOST_WORK)) {
        budget_report(&query->budget, "search", done, query->budget.deadline ? 0 : total);
        if (!rounds_run(rounds, work) && work == MOST_WORK)
            return;
        done += (uint64_t)work * rounds->pieces;
    }
}
