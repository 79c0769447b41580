// Total orders on words that are well founded and kept by every context. Letters are ordered by
// their numbers.
#ifndef QRW_ENGINE_COMPLETION_WORD_ORDER_H
#define QRW_ENGINE_COMPLETION_WORD_ORDER_H

#include "engine/core/word.h"

typedef enum {
    WORD_ORDER_SHORTLEX,
    WORD_ORDER_RECURSIVE // KBMAG's order of that name; docs/reference/methods.md defines it
} WordOrder;

// "shortlex" or "recursive"; NULL past the last.
const char *word_order_name(size_t order);

// Negative if `a` is the lesser, and 0 only if the words are the same.
int word_order_compare(WordOrder order, Span a, Span b);

#endif
