// Everything that `qrw check` reports.
#ifndef QRW_ENGINE_FACTS_CHECK_H
#define QRW_ENGINE_FACTS_CHECK_H

#include "engine/class/cancellation.h"
#include "engine/class/series.h"
#include "engine/facts/facts.h"
#include "engine/facts/structure.h"

typedef struct {
    const System *system;
    const System *whole;     // the same, or R where `system` is R_e: the diagnosis is of this one
    uint64_t letters, rules; // of `system`; UINT64_MAX if they were not counted
    Faults faults;           // of `system`
    Truth keeps_length;
    const Diagnosis *diagnosis;
    const Verdict *termination;
    Letter neutral; // declared or not
    Cancellation cancellation;
    Structure structure;
    GPtrArray *normal_words; // of `system`, in decimal, from length 1; NULL if not counted
    RationalSeries *series;  // of those words; NULL if it was not found
    Stop stop;
    // What those pointers lead to, unless it is among the facts.
    Diagnosis by_theorem;
    Verdict own_verdict;
} Check;

// Whether check_system needs the system listed, and its R if it is an R_e. That must be possible.
bool check_needs_list(Facts *facts, size_t length);

// Counts normal words up to `length`, and checks words up to it; 0 picks both lengths.
void check_system(Facts *facts, size_t length, const Budget *budget, Check *check);

void check_clear(Check *check);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Check, check_clear)

#endif
