// The verifier's own copy of a system. It takes the letters and the rules by name, and matches
// them with none of the engine's code, so that one fault cannot both make a result and pass it.
#ifndef QRW_TOOLS_CHECKER_RULEBOOK_H
#define QRW_TOOLS_CHECKER_RULEBOOK_H

#include "engine/core/system.h"

#include <jansson.h>

typedef struct Rulebook Rulebook;

typedef struct {
    const char *name;
    const void *element; // where the rules come from a pair function
} Symbol;

typedef struct {
    size_t number; // from 1; means nothing where the rules come from a pair function
    size_t left_length, right_length;
    const Symbol *sides[]; // the left, then the right
} Production;

typedef struct {
    const Production *first; // in the order of the list; NULL if no rule applies
    bool ambiguous;          // another rule applies too
} Match;

// If the system is not listed, its pair function is asked about each pair when that is first met.
// The system must outlive the book.
Rulebook *rulebook_of_system(const System *system);

// About the memory that the book of a system will take, and that which a book has taken for the
// pairs it has asked its function about.
size_t rulebook_bytes_for(const System *system);
size_t rulebook_bytes_learned(const Rulebook *book);

// From `{letters, rules: [{left, right}]}`, which must outlive the book.
Rulebook *rulebook_of_json(const json_t *system, GError **error);

void rulebook_free(Rulebook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rulebook, rulebook_free)

// Appends the symbols of an array of names. `what` names the array in the error.
bool rulebook_read_word(Rulebook *book, const json_t *names, const char *what, GPtrArray *word,
                        GError **error);

// The rules whose left side starts at a place in a sequence of symbols.
Match rulebook_match(Rulebook *book, GSequenceIter *at);

// NULL if there is no rule of that number.
const Production *rulebook_rule(const Rulebook *book, size_t number);

size_t rulebook_longest_left(const Rulebook *book);

// Whether two listed books have the same set of rules.
bool rulebook_same_rules(const Rulebook *a, const Rulebook *b);

#endif
