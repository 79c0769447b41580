// What a search computes once from the rules, and its pieces share.
#ifndef QRW_STRATEGIES_SEARCH_GUIDE_H
#define QRW_STRATEGIES_SEARCH_GUIDE_H

#include "engine/core/subsystem.h"
#include "strategies/search/patterns.h"

typedef struct {
    Patterns *ahead;    // NULL where there are none; then so is the rest
    Subsystem reversed; // zeroed unless some rule keeps the length and can be searched backward
    Patterns *behind;   // of `reversed`; NULL if there is no searching backward

    // What it was made with, so that another process can make the same.
    size_t p, entries;
    bool backward;
} Guide;

// Each table has at most `entries`.
Guide guide_new(const WorstQuery *query, size_t entries, bool backward);
void guide_clear(Guide *guide);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Guide, guide_clear)

// The sequence that undoes a finite one of `reversed`, which ends at `end`.
Witness *guide_turn_round(const Guide *guide, const Witness *backward, Span end);

#endif
