// What a search computes once from the rules, and its pieces share.
#ifndef QRW_STRATEGIES_SEARCH_HEURISTICS_H
#define QRW_STRATEGIES_SEARCH_HEURISTICS_H

#include "engine/worst/worst.h"

// A pattern database: the exact longest sequence from every short word. A long word scores the sum
// over its windows, those that hang over its ends included, so that every letter counts alike.
typedef struct {
    size_t window;
    size_t blank;    // the digit that stands beyond the ends: one more than the last letter
    size_t count;    // (blank + 1)^window
    uint16_t *steps; // by rank in base blank + 1
    bool endless;    // whether some window has an infinite sequence
} Patterns;

// With the widest window, up to `p`, that takes at most `most` entries. NULL if the rules lengthen
// or come on demand, if not even pairs fit, or if the budget runs out.
Patterns *patterns_new(const System *system, size_t p, size_t most, const Budget *budget);
void patterns_free(Patterns *patterns);

// The sum over the windows that meet the letters from `first` to before `end`; if there are none,
// over those that span that gap.
int64_t patterns_score(const Patterns *patterns, Span word, size_t first, size_t end);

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
