// The left sides of any rules as a prefix tree: finding the rules at a position costs the length
// of the longest partial match, however many rules there are.
#ifndef QRW_ENGINE_CORE_TRIE_H
#define QRW_ENGINE_CORE_TRIE_H

#include "engine/core/rules.h"

typedef struct Trie Trie;

// Also sets next_alike[r] to the next rule with the left side of r, or to NO_RULE.
Trie *trie_new(const Rules *rules, RuleId *next_alike);
void trie_free(Trie *trie);

// Writes the first rule of each left side that starts `text`, shortest first; returns how many.
size_t trie_match(const Trie *trie, Span text, RuleId *found);

// The most letters that stand before `letter` in any left side.
size_t trie_reach_back(const Trie *trie, Letter letter);

// Whether some left side properly starts another.
bool trie_has_nested_lefts(const Trie *trie);

#endif
