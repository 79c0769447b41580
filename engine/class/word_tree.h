// The words that a search has met, numbered in that order, each with the way that led to it.
#ifndef QRW_ENGINE_CLASS_WORD_TREE_H
#define QRW_ENGINE_CLASS_WORD_TREE_H

#include "engine/base/budget.h"
#include "engine/core/word.h"

#define NO_PARENT UINT32_MAX

// A zeroed tree is empty.
typedef struct {
    uint32_t count;
    Word letters, ends, parents, labels, slots;
} WordTree;

// The number of the word. A word that was met before keeps its parent and its label.
uint32_t word_tree_add(WordTree *tree, Span word, uint32_t parent, uint32_t label);

// It lasts until the next word is added.
Span word_tree_word(const WordTree *tree, uint32_t number);

// The labels on the way to a word, that of its root first.
void word_tree_path(const WordTree *tree, uint32_t number, Word *labels);

void word_tree_clear(WordTree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WordTree, word_tree_clear)

// Counted work, so that a search ends at the same point on every machine.
typedef struct {
    uint64_t most, done;
    const Budget *budget;
    Stop stop; // set only if the budget ended the search
} Work;

// Whether the search may go on. A unit is about one word looked up, and perhaps kept.
bool work_spend(Work *work, uint64_t units);

#endif
