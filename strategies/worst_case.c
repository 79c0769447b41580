#include "strategies/worst_case.h"

#include "engine/class/bounds.h"
#include "engine/worst/dense.h"

Worst worst_solve(const WorstQuery *query, const char *method, GError **error) {
    (void)method;
    Worst worst = dense_worst(query);
    uint64_t steps = worst_is_infinite(&worst) ? UINT64_MAX
                     : worst.witness           ? witness_length(worst.witness)
                                               : 0;
    if (!bound_check(query->identity, query->p, steps, error))
        worst_clear(&worst);
    return worst;
}
