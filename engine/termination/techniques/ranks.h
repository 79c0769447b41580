// Unknown ranks of letters, as numbers in binary for a SAT solver. Letters may share a rank.
#ifndef QRW_ENGINE_TERMINATION_TECHNIQUES_RANKS_H
#define QRW_ENGINE_TERMINATION_TECHNIQUES_RANKS_H

#include "engine/solvers/sat.h"
#include "engine/termination/technique.h"

typedef struct Ranks Ranks;

Ranks *ranks_new(Sat *sat, size_t letter_count);
void ranks_free(Ranks *ranks);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ranks, ranks_free)

// Holds exactly if the first letter ranks strictly higher.
Literal ranks_above(Ranks *ranks, Letter higher, Letter lower);

// A number below 2^31 for each letter, after sat_solve has succeeded. Release it with g_free.
uint32_t *ranks_found(const Ranks *ranks);

// As a list for the evidence.
json_t *numbers_by_letter(const Problem *problem, const uint32_t *numbers);

// "c > a = b", for the letters in use, by the "ranks" of the evidence.
void ranks_explain(const ProofStep *step, GString *out);

#endif
