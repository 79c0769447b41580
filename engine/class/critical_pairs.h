// Overlaps of left sides, and whether their two results can be joined again.
#ifndef QRW_ENGINE_CLASS_CRITICAL_PAIRS_H
#define QRW_ENGINE_CLASS_CRITICAL_PAIRS_H

#include "engine/class/normal_forms.h"

typedef struct {
    Word word;
    Step steps[2];
    Word results[2];
    bool apart; // proved not to join; otherwise no join was found
} CriticalPair;

typedef struct {
    uint64_t examined;
    GArray *unjoined; // of CriticalPair; the search ends after MOST_UNJOINED
    Defect two_forms; // an overlap that reaches two normal words, if one was met
    Stop stop;
} CriticalPairs;

enum {
    MOST_UNJOINED = 20
};

CriticalPairs critical_pairs_find(const System *system, const Budget *budget);
void critical_pairs_clear(CriticalPairs *pairs);

#endif
