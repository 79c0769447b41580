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

// Words on their way into a set: adding many at once hides the wait for memory. A zeroed batch is
// empty.
typedef struct {
    struct KeyHeader *headers;
    size_t count, capacity;
    uint64_t *chunks;
    size_t chunk_count, chunk_capacity;
    Word scratch;
} WordBatch;

void word_batch_clear(WordBatch *batch);

// The chunks of 64 bits in which a word of `length` letters is stored.
size_t word_set_chunks(const WordSet *set, size_t length);

// Appends to `batch` the result of each of `steps` on the word `node`, whose letters are `word`.
void word_set_queue_steps(const WordSet *set, WordBatch *batch, Node node, Span word,
                          const Step *steps, size_t count);

// Adds the words of `batch`, writes their numbers in order, and empties it. False if they may not
// fit.
bool word_set_flush(WordSet *set, WordBatch *batch, Node *nodes);

// Makes room for so many more words and chunks. While flushes stay within it, other threads may
// read the words that were there before, and queue steps on them.
bool word_set_reserve(WordSet *set, size_t words, size_t chunks);

// Frees the hash table. Words can still be read, but no longer added.
void word_set_freeze(WordSet *set);

#endif
