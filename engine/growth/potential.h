// A potential of a word is a weighted count of the scattered subwords of its tiles. This finds one
// that no step raises, by linear programming. docs/reference/certificates.md has the definitions
// and the proof.
#ifndef QRW_ENGINE_GROWTH_POTENTIAL_H
#define QRW_ENGINE_GROWTH_POTENTIAL_H

#include "engine/growth/tiling.h"
#include "engine/growth/upper.h"

// What a search may still use, and what has cut it short.
typedef struct {
    uint64_t work;
    const Budget *budget;
    Stop stop;
    bool lacked_work;
} Means;

// Takes work, and asks whether so many bytes may be held. False if the search must end.
MUST_USE bool means_spend(Means *means, uint64_t work, uint64_t bytes);

typedef enum {
    AIM_LEAST_BOUND, // every rule lowers it, and the greatest weights are least
    AIM_MOST_RULES,  // as many rules as possible lower it, and at least one
    // For degree 2: every rule lowers it, and the weight of two tiles depends on one of them alone.
    // A tile then counts with its distance from an end, and the program is small.
    AIM_FIRST_TILE,
    AIM_LAST_TILE
} Aim;

typedef struct {
    GArray *weights;
    uint64_t unit; // all numbers here are in multiples of 1 / unit
    // The greatest weight of a subword of j tiles, and the most that a rule that was already
    // counted adds to the potential for each choice of j tiles around it.
    uint64_t greatest[GROWTH_MOST_DEGREE + 1], rise[GROWTH_MOST_DEGREE + 1];
} Potential;

// A potential with subwords of at most `degree` tiles, that only the tiled rules that are `counted`
// may raise; or NULL. The rules that lower it by at least 1 become counted.
Potential *potential_find(const Tiling *tiling, bool *counted, unsigned degree, Aim aim,
                          Means *means);

void potential_free(Potential *potential);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Potential, potential_free)

// As a stage of a certificate.
json_t *potential_spell(const Potential *potential, const Tiling *tiling);

#endif
