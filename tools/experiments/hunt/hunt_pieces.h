// The pieces of a hunt. Each gives a packed Tally.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_HUNT_PIECES_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_HUNT_PIECES_H

#include "engine/jobs/pieces.h"
#include "tools/experiments/hunt/tally.h"

#define ANY_RULE_COUNT UINT64_MAX

enum {
    SMALL_CENSUS_LETTERS = 3 // free ones; they give hundreds of tables
};

typedef struct {
    Space space;
    size_t p;
    bool cycles_only; // only tables that cycle are kept; the others are counted under 0 steps
    bool sampled;     // a seeded search instead of a census
    uint64_t seed;
    uint64_t rule_count; // among the free letters: a census takes these tables only
    bool growth;         // a census of the degrees of growth, in which `p` is not read
} HuntTask;

extern const PieceKind HUNT_PIECES;

// A census of growth is slow, so it deals the tables into parts by a hash, and takes a part at a
// time. The parts that are done when the time is up are then a fair sample.
uint64_t hunt_task_parts(const HuntTask *task);

// What the pieces share, to release with HUNT_PIECES.close. Sets how many a census has.
void *hunt_task_open(const HuntTask *task, uint64_t *pieces);

#endif
