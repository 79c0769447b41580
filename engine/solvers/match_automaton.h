// Match bounds (Geser, Hofbauer and Waldmann): an automaton whose letters have heights, and in
// which every path that spells a left side has a path beside it that spells the right side, all of
// it above the lowest letter of the first. docs/reference/certificates.md defines the evidence.
#ifndef QRW_ENGINE_SOLVERS_MATCH_AUTOMATON_H
#define QRW_ENGINE_SOLVERS_MATCH_AUTOMATON_H

#include "engine/base/budget.h"
#include "engine/core/rules.h"

#include <jansson.h>

enum {
    MATCH_MOST_HEIGHT = 250
};

typedef struct {
    const Rules *rules;
    size_t letter_count;
    bool of_all_words; // or else of the right sides of forward closures
    // No height exceeds this, which is at most MATCH_MOST_HEIGHT.
    unsigned ceiling;
    // A rule is unbounded if its left side is spelled at the ceiling. With this array, such rules
    // are flagged in it, and one bounded rule is enough. Without it, all must be bounded.
    bool *unbounded;
} MatchQuery;

// The evidence, whose "bound" is the greatest height, or NULL. It takes what it uses off `work`, in
// units of about a microsecond.
json_t *match_automaton_find(const MatchQuery *query, int64_t *work, const Budget *budget);

#endif
