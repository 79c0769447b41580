// A set of words, bit-packed and numbered in the order in which they came.
#ifndef QRW_ENGINE_GRAPH_WORD_SET_H
#define QRW_ENGINE_GRAPH_WORD_SET_H

#include "engine/base/bounded_alloc.h"
#include "engine/core/system.h"

typedef uint32_t Node;
#define NO_NODE UINT32_MAX

typedef struct WordSet WordSet;

// For words of `system`. `longest` bounds their length, or is SIZE_MAX where they may grow.
// The set keeps `allocator` and charges its memory to it.
WordSet *word_set_new(const System *system, size_t longest, BoundedAlloc *allocator);
void word_set_free(WordSet *set);

size_t word_set_size(const WordSet *set);
void word_set_get(const WordSet *set, Node node, Word *word);

// The number of `word`, added if it is new; NO_NODE if that does not fit.
Node word_set_add(WordSet *set, Span word);

// The number of `word`, or NO_NODE. In a frozen set this reads every word.
Node word_set_find(WordSet *set, Span word);

// Adding in batches hides the wait for memory. Queue the result of `step` on the word `node`,
// whose letters are `word`; then flush, which writes the queued words' numbers, in order.
void word_set_queue_step(WordSet *set, Node node, Span word, Step step);
size_t word_set_queued(const WordSet *set);
size_t word_set_queued_bytes(const WordSet *set);
bool word_set_flush(WordSet *set, Node *nodes);

// Frees the hash table. Words can still be read, but no longer added.
void word_set_freeze(WordSet *set);

#endif
