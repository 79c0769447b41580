// A search is a series of rounds. A round runs numbered pieces on the elite of the one before, and
// merges their witnesses into it in the order of their numbers, so threads change nothing.
#ifndef QRW_STRATEGIES_SEARCH_ROUNDS_H
#define QRW_STRATEGIES_SEARCH_ROUNDS_H

#include "engine/jobs/pieces.h"
#include "strategies/search/heuristics.h"
#include "strategies/search/searcher.h"

typedef struct {
    Searcher searcher; // what each piece starts from
    Heuristics heuristics;
    Witness *(*piece)(Searcher *searcher, const Heuristics *heuristics, const GPtrArray *elite);
    size_t pieces;    // in a round
    uint64_t round;   // how many have run
    GPtrArray *elite; // of Witness, the best first
    bool faulted;     // the engine contradicted itself
} Rounds;

// The query must outlive the result; its length may be changed between rounds.
Rounds rounds_new(const WorstQuery *query, size_t pieces, size_t most_steps);
void rounds_clear(Rounds *rounds);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rounds, rounds_clear)

// Takes over `witness`.
void rounds_admit(Rounds *rounds, Witness *witness);

// The best witness, if it starts from a word of the query's length; else NULL.
const Witness *rounds_best(const Rounds *rounds);

// Whether it is as good as can be.
bool rounds_are_settled(const Rounds *rounds);

// `work`, or less if the start words are too few to need it.
int64_t rounds_cap_work(const Rounds *rounds, int64_t work);

// One round, in which each piece may do `work`. Returns whether any found something to do.
bool rounds_run(Rounds *rounds, int64_t work);

// Reports progress, with the best length so far.
void rounds_report(const Rounds *rounds, uint64_t done, uint64_t total);

// Rounds of rising size until they are settled, and until the deadline if there is one, or else
// for a fixed amount of work.
void rounds_run_all(Rounds *rounds);

// The pieces of one round. Each gives whether it found work, and then its witness.
extern const PieceKind ROUND_PIECES;

#endif
