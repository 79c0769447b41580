// Checks the words of four letters without a table of them all, for large alphabets.
//
// Let every triple have one normal form. By Newman's lemma, if some word has none or two, then so
// does one on a cycle. A cycle of four letters uses all three positions, so it has a word a b c d
// in which b c has a rule, and where rules can bring back a as a first letter and d as a second.
// Only these candidates are checked.
#ifndef QRW_ENGINE_CLASS_FOUR_LETTERS_H
#define QRW_ENGINE_CLASS_FOUR_LETTERS_H

#include "engine/class/normal_forms.h"

uint64_t four_letters_candidate_count(const PairTable *table);

// Returns why it could not finish.
Stop four_letters_check(const PairTable *table, const Budget *budget, Defect *defect);

#endif
