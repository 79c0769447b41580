// The baseline for hunt: backtracking over all labelled idempotent tables of class (4,3), cell by
// cell, with the plain search on each.
#ifndef QRW_TOOLS_BENCH_PLAIN_CENSUS_H
#define QRW_TOOLS_BENCH_PLAIN_CENSUS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t tables;
    uint64_t most_steps;
} PlainCensus;

// On up to four letters. Takes one in every `stride` of the ways to fill the first five cells.
PlainCensus plain_census(unsigned letters, size_t p, unsigned stride);

#endif
