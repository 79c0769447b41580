#include "engine/class/word_tree.h"

#include <string.h>

enum {
    FIRST_SLOTS = 16,
    UNITS_BETWEEN_CHECKS = 1 << 12,
    BYTES_A_UNIT = 64
};

Span word_tree_word(const WordTree *tree, uint32_t number) {
    uint32_t start = number ? tree->ends.letters[number - 1] : 0;
    return (Span){tree->letters.letters + start, tree->ends.letters[number] - start};
}

// A slot holds the number of a word plus 1, or 0.
static uint32_t *find_slot(const WordTree *tree, Span word) {
    uint64_t hash = word.length;
    for (size_t i = 0; i < word.length; i++)
        hash = (hash + word.letters[i]) * 0x9E3779B97F4A7C15;
    for (size_t at = hash >> 32;; at++) {
        uint32_t *slot = &tree->slots.letters[at & (tree->slots.length - 1)];
        if (!*slot || span_equal(word_tree_word(tree, *slot - 1), word))
            return slot;
    }
}

uint32_t word_tree_add(WordTree *tree, Span word, uint32_t parent, uint32_t label) {
    if (2 * (size_t)tree->count >= tree->slots.length) {
        word_resize(&tree->slots, MAX(FIRST_SLOTS, 2 * tree->slots.length));
        memset(tree->slots.letters, 0, tree->slots.length * sizeof(uint32_t));
        for (uint32_t number = 0; number < tree->count; number++)
            *find_slot(tree, word_tree_word(tree, number)) = number + 1;
    }
    uint32_t *slot = find_slot(tree, word);
    if (!*slot) {
        word_append(&tree->letters, word);
        word_push(&tree->ends, (uint32_t)tree->letters.length);
        word_push(&tree->parents, parent);
        word_push(&tree->labels, label);
        *slot = ++tree->count;
    }
    return *slot - 1;
}

void word_tree_path(const WordTree *tree, uint32_t number, Word *labels) {
    labels->length = 0;
    for (; number != NO_PARENT; number = tree->parents.letters[number])
        word_push(labels, tree->labels.letters[number]);
    word_reverse(labels);
}

void word_tree_clear(WordTree *tree) {
    word_clear(&tree->letters);
    word_clear(&tree->ends);
    word_clear(&tree->parents);
    word_clear(&tree->labels);
    word_clear(&tree->slots);
    tree->count = 0;
}

bool work_spend(Work *work, uint64_t units) {
    uint64_t before = work->done;
    work->done += units;
    if (!work->stop && before / UNITS_BETWEEN_CHECKS != work->done / UNITS_BETWEEN_CHECKS)
        work->stop = work->done > work->budget->memory / BYTES_A_UNIT ? STOP_MEMORY
                                                                      : budget_check(work->budget);
    return !work->stop && work->done <= work->most;
}
