// Families of words that bound the degree of the worst case from below.
#ifndef QRW_ENGINE_GROWTH_LOWER_H
#define QRW_ENGINE_GROWTH_LOWER_H

#include "engine/base/budget.h"
#include "engine/core/system.h"

#include <jansson.h>

// Limits on counted work: some milliseconds, and a second or two.
#define LOWER_BRIEF_WORK UINT64_C(200000)
#define LOWER_FULL_WORK UINT64_C(50000000)

enum {
    LOWER_MOST_BLOCKS = 4
};

typedef struct {
    unsigned degree;
    json_t *certificate;            // of the kind "word-family"
    char *description;              // "b^k a^k takes at least C(k,2) steps"
    Word blocks[LOWER_MOST_BLOCKS]; // the family comes from powers of these; some may be empty
} LowerBound;

// A family of at least `degree` for a listed system that does not lengthen words. Returns NULL if
// none is found, and `stop` is then STOP_NONE unless the budget ended the search. Degree 0 always
// succeeds, and so does degree 1 if there is a rule.
LowerBound *lower_bound_find(const System *system, unsigned degree, uint64_t work,
                             const Budget *budget, Stop *stop);

void lower_bound_free(LowerBound *bound);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LowerBound, lower_bound_free)

// Powers of the family's blocks with p letters in all, from which a heuristic search can start.
// In degree 0 it is the empty word.
void lower_bound_word(const LowerBound *bound, size_t p, Word *word);

#endif
