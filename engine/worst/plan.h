// Which exact methods are worth trying on a query: the symbolic one first, then the dense one.
#ifndef QRW_ENGINE_WORST_PLAN_H
#define QRW_ENGINE_WORST_PLAN_H

#include "engine/worst/worst.h"

typedef struct {
    uint64_t symbolic_work; // the most that it should get; 0 if it is not to be tried
    bool dense;
    bool is_quick; // whether the dense method would take a fraction of a second
} Plan;

Plan plan_exact_methods(const WorstQuery *query);

#endif
