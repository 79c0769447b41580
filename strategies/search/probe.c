#include "strategies/search/probe.h"

#include "engine/class/bounds.h"

enum {
    WORK_BETWEEN_CHECKS = 1 << 15
};

void probe_spend(Probe *probe, uint64_t work) {
    probe->work -= (int64_t)work;
    probe->unchecked += (int64_t)work;
    if (probe->unchecked < WORK_BETWEEN_CHECKS)
        return;
    const WorstQuery *query = probe->query;
    probe->unchecked = 0;
    probe->stopped =
        budget_check(&query->budget) ||
        (query->system->memo && pair_memo_bytes(query->system->memo) > query->budget.memory / 2);
}

bool probe_is_satisfied(const Probe *probe, uint64_t value) {
    return value >= MIN(probe->most_steps, bound_of_class(probe->query->identity, probe->query->p));
}

void witness_keep_better(Witness **best, Witness *candidate) {
    if (*best && witness_value(candidate) < witness_value(*best)) {
        witness_free(candidate);
        return;
    }
    witness_free(*best);
    *best = candidate;
}
