// Several strategies on the same random words of one length.
#ifndef QRW_TOOLS_EXPERIMENTS_COMPARE_COMPARE_H
#define QRW_TOOLS_EXPERIMENTS_COMPARE_COMPARE_H

#include "tools/experiments/compare/statistics.h"
#include "tools/experiments/compare/trials.h"

enum {
    COMPARE_MOST_SAMPLES = 100000000,
    COMPARE_LONGEST_WITNESS = 10000
};

// One strategy at one length. The statistics and the maximum are of the runs that reached a normal
// word; the others are only counted.
typedef struct {
    const Strategy *strategy;
    size_t p;
    size_t samples;                // fewer than were asked for if the budget ran out
    size_t endings[TRIAL_ENDINGS]; // how many runs had each
    Statistics steps;
    uint64_t max;
    size_t max_sample; // the first word that attains it
    Stop stop;         // why words are missing, or else which limit a run hit
} CompareRow;

// The runs that reached a normal word.
static inline size_t compare_row_normal(const CompareRow *row) {
    return row->endings[TRIAL_NORMAL] + row->endings[TRIAL_LOWER_BOUND];
}

// The runs that hit the limit on steps or on length.
static inline size_t compare_row_limited(const CompareRow *row) {
    return row->endings[TRIAL_TOO_MANY_STEPS] + row->endings[TRIAL_TOO_LONG];
}

// Fails if a strategy does not suit the system, or the samples do not fit in memory.
MUST_USE bool compare_check(const CompareRequest *request, GError **error);

// Fills a row for each strategy, the same for any number of threads. If the budget runs out, the
// rows hold the words before the first unfinished one: a later word that happened to be quick
// would bias them.
MUST_USE bool compare_strategies(const CompareRequest *request, CompareRow *rows, GError **error);

// Runs the row's longest run again. NULL if it has more than COMPARE_LONGEST_WITNESS steps, or is
// the adversary's and the budget does not let it be found again.
Witness *compare_witness(const CompareRequest *request, const CompareRow *row);

#endif
