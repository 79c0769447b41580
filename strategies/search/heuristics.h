// What a search computes once from the rules, and its pieces share.
#ifndef QRW_STRATEGIES_SEARCH_HEURISTICS_H
#define QRW_STRATEGIES_SEARCH_HEURISTICS_H

#include "engine/core/system.h"
#include "strategies/search/patterns.h"

typedef struct {
    Patterns *ahead;    // NULL where there are none; then so is the rest
    Subsystem reversed; // zeroed unless some rule keeps the length and can be searched backward
    Patterns *behind;   // of `reversed`; NULL if there is no searching backward

    // What it was made with, so that another process can make the same.
    size_t p, entries;
    bool backward;
} Heuristics;

// Each table has at most `entries`.
Heuristics heuristics_new(const WorstQuery *query, size_t entries, bool backward);
void heuristics_clear(Heuristics *heuristics);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Heuristics, heuristics_clear)

// The sequence that undoes a finite one of `reversed`, which ends at `end`.
Witness *heuristics_turn_round(const Heuristics *heuristics, const Witness *backward, Span end);

#endif
