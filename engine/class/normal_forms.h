// Checks, one length at a time, that every word reaches exactly one normal word.
#ifndef QRW_ENGINE_CLASS_NORMAL_FORMS_H
#define QRW_ENGINE_CLASS_NORMAL_FORMS_H

#include "engine/base/budget.h"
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

// Looks at the words of one length under a map F, in 8 bytes a word. Returns why it could not.
Stop normal_forms_check(const PairTable *table, size_t length, const Budget *budget,
                        Defect *defect);

#endif
