// How many words of each length are normal.
#ifndef QRW_ENGINE_CLASS_NORMAL_WORDS_H
#define QRW_ENGINE_CLASS_NORMAL_WORDS_H

#include "engine/base/budget.h"
#include "engine/core/pair_table.h"

// In decimal, for the lengths from 1 to `longest`, or until the budget sets `stop`.
GPtrArray *normal_words_count(const PairTable *table, size_t longest, const Budget *budget,
                              Stop *stop);

#endif
