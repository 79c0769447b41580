// The checker's own copy of a system. A letter is the book's one copy of its name, so letters are
// compared as pointers.
#ifndef QRW_TOOLS_CHECKER_RULEBOOK_H
#define QRW_TOOLS_CHECKER_RULEBOOK_H

#include "tools/checker/support.h"

typedef struct {
    size_t number; // from 1; means nothing unless the system is listed
    size_t left_length, right_length;
    const char *sides[]; // the left, then the right
} Production;

typedef struct {
    GPtrArray *letters, *rules; // of a system that is not listed, only those met so far
    const char *neutral;        // as declared, or NULL
    size_t longest_left;
    GHashTable *names, *prefixes;
    const CheckerSystem *source;   // NULL for a system within a result
    const CheckerSystem *unlisted; // asked about each pair when that is first met
    size_t learned_bytes;          // what its answers take
} Rulebook;

typedef struct {
    const Production *first; // in the order of the list; NULL if no rule applies
    bool ambiguous;          // another rule applies too
} Match;

// NULL if it does not fit in memory.
Rulebook *rulebook_of_system(const CheckerSystem *system, Allowance *allowance);

// From `{letters, neutral, rules: [{left, right}]}`.
Rulebook *rulebook_of_json(const json_t *system, GError **error);

void rulebook_free(Rulebook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rulebook, rulebook_free)

// Appends the letters of an array of names. `what` names the array in the error.
bool rulebook_read_word(Rulebook *book, const json_t *names, const char *what, GPtrArray *word,
                        GError **error);

// The rules whose left side starts at a place in a sequence of letters.
Match rulebook_match(Rulebook *book, GSequenceIter *at);

// Whether two listed books have the same set of rules.
bool rulebook_same_rules(const Rulebook *a, const Rulebook *b);

#endif
