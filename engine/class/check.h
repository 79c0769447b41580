// Everything that `qrw check` reports.
#ifndef QRW_ENGINE_CLASS_CHECK_H
#define QRW_ENGINE_CLASS_CHECK_H

#include "engine/class/structure.h"

typedef struct {
    const System *system;
    const System *whole;     // the same, or R where `system` is R_e: the diagnosis is of this one
    uint64_t letters, rules; // of `system`; UINT64_MAX if they were not counted
    Faults faults;           // of `system`
    Truth keeps_length;
    Diagnosis diagnosis;
    Letter neutral; // declared or not
    Structure structure;
    GPtrArray *normal_words; // of `system`, in decimal, from length 1; NULL if not counted
} Check;

// Whether `system`, and its R if it is an R_e, must be listed for check_system.
bool check_needs_list(const System *system, size_t length);

// Counts normal words up to `length`, and checks words up to it; 0 picks both lengths.
Check check_system(const System *system, size_t length, const Budget *budget);

void check_clear(Check *check);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Check, check_clear)

#endif
