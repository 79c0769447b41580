// Answers a worst-case question by the method asked for, or by the one that suits it.
#ifndef QRW_STRATEGIES_WORST_CASE_H
#define QRW_STRATEGIES_WORST_CASE_H

#include "engine/worst/worst.h"

// `method` is "dense", "symbolic", "search", or "auto" or NULL to have it chosen. On an error the
// result is zeroed.
Worst worst_solve(const WorstQuery *query, const char *method, GError **error);

#endif
