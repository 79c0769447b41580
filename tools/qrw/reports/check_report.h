// What `check` found, for people and as JSON.
#ifndef QRW_TOOLS_QRW_REPORTS_CHECK_REPORT_H
#define QRW_TOOLS_QRW_REPORTS_CHECK_REPORT_H

#include "engine/class/structure.h"

#include <jansson.h>
#include <stdio.h>

typedef struct {
    const System *system;
    const System *whole; // the same, or R where `system` is R_e: the diagnosis is of this one
    Faults faults;       // of `system`
    Diagnosis diagnosis;
    Letter neutral;
    Structure structure;
    GPtrArray *normal_words; // of `system`, in decimal, from length 1; NULL without a pair table
} CheckReport;

void check_report_print(FILE *out, const CheckReport *report);
json_t *check_report_json(const CheckReport *report);

// Whether a domino rule holds, with a triple that breaks it if it does not.
static inline Truth check_report_domino(const CheckReport *report, ClassIdentity identity,
                                        const Triple **breaking) {
    const Diagnosis *diagnosis = &report->diagnosis;
    if (!diagnosis_has_class(diagnosis))
        return TRUTH_UNKNOWN;
    // The left rule says that F_212 always gives a normal word: that the right class is 3.
    *breaking = diagnosis->scan.sides[identity == CLASS_4_3 ? SIDE_RIGHT : SIDE_LEFT].samples;
    return truth_of((diagnosis->identity & identity) != 0);
}

#endif
