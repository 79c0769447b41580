// The worst case from one function: the most steps that each word has after it (backward) or
// before it (forward). It is found for words of 1, 2, ... letters in turn.
#ifndef QRW_ENGINE_WORST_SYMBOLIC_SATURATION_H
#define QRW_ENGINE_WORST_SYMBOLIC_SATURATION_H

#include "engine/worst/symbolic/step.h"
#include "engine/worst/worst.h"

// Every rule must take a pair to a pair, and the query ask for neither a strategy nor a histogram.
bool saturation_applies(const WorstQuery *query);

// Gives up with STOP_STEPS past `most_work`, and with STOP_LENGTH if the values go on rising, as
// they do on a cycle. The witness is then that of shorter words. Sets `work` to what it took.
Worst saturation_worst(const WorstQuery *query, const Symmetry *symmetry, Course course,
                       uint64_t most_work, uint64_t *work);

#endif
