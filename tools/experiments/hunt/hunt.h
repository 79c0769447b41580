// The hunt for extremal systems among all tables of a class.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_HUNT_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_HUNT_H

#include "engine/facts/facts.h"
#include "engine/worst/worst.h"
#include "tools/experiments/hunt/hunt_pieces.h"

enum {
    MOST_HUNTED_WORDS = 1 << 24,
    MOST_HUNTED_CLASS = 16
};

// An extremal system, measured and checked again on its own.
typedef struct {
    System *system;
    Worst worst; // in a hunt for cycles, at the least length that has one
    Diagnosis diagnosis;
    Facts *facts;
    const Growth *growth; // in a census of growth, in place of `worst`
} ExtremalSystem;

typedef struct {
    Tally tally;
    GArray *extremal; // of ExtremalSystem, fewest rules first
    bool complete;    // every table that matters to the answer was seen
    // In a census for cycles: the tables with fewer rules than this were all seen.
    uint64_t rules_exhausted;
    uint64_t pieces_done, parts_done; // from the first on, without a gap
    Stop stop;
} Hunt;

// The task's `rule_count` is not read. A census for cycles takes the tables by their number of
// rules, and ends with the first number that has a normalisation which cycles. A search goes on
// to the deadline, or without one for a fixed number of pieces.
MUST_USE bool hunt_run(HuntTask task, const Budget *budget, Hunt *hunt, GError **error);

void hunt_clear(Hunt *hunt);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Hunt, hunt_clear)

#endif
