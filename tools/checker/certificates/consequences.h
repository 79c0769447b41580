// Equations that hold in the monoid of a system, in which a declared neutral letter is 1.
#ifndef QRW_TOOLS_CHECKER_CERTIFICATES_CONSEQUENCES_H
#define QRW_TOOLS_CHECKER_CERTIFICATES_CONSEQUENCES_H

#include "tools/checker/certificates/rewriter.h"

// Zeroed, it says nothing.
typedef struct {
    // The first `added_count` letters are added generators, and those of the system follow.
    size_t added_count, letter_count;
    GHashTable *numbers; // from a name to one more than its letter
    GPtrArray *sides;    // which own the letters of the conclusions
    GArray *conclusions; // of PlainRule
    // If they are a reduced complete system for the monoid, its rewriter and the name of its order.
    Rewriter *complete;
    const char *order;
} Consequences;

void consequences_clear(Consequences *consequences);

// Sets `word` from an array of names.
bool consequences_read_word(const Consequences *consequences, const json_t *names, GArray *word,
                            GError **fault);

static inline const PlainRule *consequences_at(const Consequences *consequences, size_t index) {
    return &g_array_index(consequences->conclusions, PlainRule, index);
}

#endif
