// Checks, one length at a time, that every word reaches exactly one normal word.
#ifndef QRW_ENGINE_CLASS_NORMAL_FORMS_H
#define QRW_ENGINE_CLASS_NORMAL_FORMS_H

#include "engine/base/budget.h"
#include "engine/core/pair_table.h"
#include "engine/core/system.h"

// A word with no normal form, or with two.
typedef struct {
    bool found;
    Word word;
    size_t form_count;
    Word forms[2];
} Defect;

void defect_clear(Defect *defect);

// "cba reaches two normal words, bca and cab", to release with g_free.
char *defect_spell(const Defect *defect, const Alphabet *alphabet);

// Looks at the words of a map F from four letters up to `length`, in 8 bytes a word, until one has
// a defect. Every triple must have one normal form. A `length` of 0 picks one that takes a fraction
// of a second, but at least 4. Raises `checked` to each length that passes, and returns why it
// could not go on.
Stop normal_forms_check(const System *system, size_t length, const Budget *budget, size_t *checked,
                        Defect *defect);

// How many words of each length are normal.

// In decimal, for the lengths from 1 to `longest`, or until the budget sets `stop`.
GPtrArray *normal_words_count(const PairTable *table, size_t longest, const Budget *budget,
                              Stop *stop);

#endif
