// What `hunt` says of a census of growth, and of a system that it shows.
#ifndef QRW_TOOLS_LIBRARY_QUESTIONS_HUNT_REPORT_H
#define QRW_TOOLS_LIBRARY_QUESTIONS_HUNT_REPORT_H

#include "tools/experiments/hunt/hunt.h"
#include "tools/library/questions/question.h"

// Adds its sentences, to `notes` too unless that is NULL, and returns its value.
json_t *hunt_report_system(Answer *answer, const char *label, const ExtremalSystem *found,
                           GPtrArray *notes);

// The distribution of degrees, and the tables whose degree is not settled.
void hunt_report_growth(Answer *answer, const HuntTask *task, const Hunt *hunt);

#endif
