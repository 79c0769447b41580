// What a hunt has seen: how many tables have each worst case, and the most extreme of them.
#ifndef QRW_TOOLS_EXPERIMENTS_HUNT_TALLY_H
#define QRW_TOOLS_EXPERIMENTS_HUNT_TALLY_H

#include "tools/experiments/hunt/small_table.h"

#define INFINITE_STEPS UINT64_MAX

enum {
    MOST_EXTREMAL = 10
};

// In a census of growth, the degrees of a table's bounds stand in for its steps, as one number that
// rises with the lower degree and then with the upper.
enum {
    NO_DEGREE = 0xff
};

typedef struct {
    unsigned lower, upper;
} Degrees;

static inline uint64_t degrees_as_measure(Degrees degrees) {
    return degrees.lower << 8 | degrees.upper;
}

static inline Degrees degrees_of_measure(uint64_t measure) {
    return (Degrees){(unsigned)(measure >> 8), measure & NO_DEGREE};
}

typedef struct {
    uint64_t steps;
    uint64_t tables, orbits; // with their letters labelled, and up to renaming
} Bin;

typedef struct {
    uint64_t steps;
    SmallTable table;
} MeasuredTable;

typedef struct {
    GArray *bins; // of Bin, by rising steps
    // Those with the most steps, and the fewest rules among them, that were not refuted as
    // normalisations; in the order in which they came.
    MeasuredTable extremal[MOST_EXTREMAL];
    size_t extremal_count;
    GArray *unsettled; // of MeasuredTable: those whose bounds on growth do not meet
    bool is_cut_short; // by the budget, in a piece of it
} Tally;

Tally tally_new(void);
void tally_clear(Tally *tally);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

void tally_count(Tally *tally, Bin bin);

// Whether tally_keep would keep it.
bool tally_wants(const Tally *tally, const MeasuredTable *measured);
void tally_keep(Tally *tally, const MeasuredTable *measured);

// The totals over all bins.
Bin tally_total(const Tally *tally);

GBytes *tally_pack(const Tally *tally);
void tally_merge_packed(Tally *tally, GBytes *packed);

#endif
