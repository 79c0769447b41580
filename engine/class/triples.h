// The class of an idempotent map F, read off the words of three letters.
#ifndef QRW_ENGINE_CLASS_TRIPLES_H
#define QRW_ENGINE_CLASS_TRIPLES_H

#include "engine/base/budget.h"
#include "engine/core/pair_function.h"
#include "engine/core/pair_table.h"

enum {
    SIDE_LEFT,
    SIDE_RIGHT,
    SAMPLE_TRIPLES = 4
};

typedef struct {
    Letter letters[3];
} Triple;

// One of the sequences 1212... (left) and 2121... (right).
typedef struct {
    unsigned length;  // the least that takes every triple to its normal word
    uint64_t needing; // how many triples need all of it, if it is not empty
    Triple samples[SAMPLE_TRIPLES];
    size_t sample_count;
} ClassSide;

typedef struct {
    Stop stop;     // if set, nothing else is
    bool agree;    // both sequences take every triple to one normal word
    Triple failed; // otherwise the first where they do not, and `sides` is not set
    ClassSide sides[2];
} TripleScan;

// Costs the letters times the rules, shared among the threads.
TripleScan triples_scan(const PairTable *table, const Budget *budget);

ClassIdentity triples_identity(const TripleScan *scan);

// Follows one sequence to the normal word and returns its length, or UINT_MAX if it cycles.
unsigned triple_normalise(const PairTable *table, int side, Triple *triple);

#endif
