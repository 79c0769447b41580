#include "strategies/search/probe.h"

#include "engine/class/bounds.h"

enum {
    WORK_BETWEEN_CHECKS = 1 << 15
};

bool probe_must_stop(const Probe *probe) {
    const Budget *budget = &probe->query->budget;
    const PairMemo *memo = probe->query->system->memo;
    return budget_check(budget) || (memo && pair_memo_bytes(memo) > budget->memory / 2);
}

void probe_spend(Probe *probe, uint64_t work) {
    probe->work -= (int64_t)work;
    probe->unchecked += (int64_t)work;
    if (probe->unchecked < WORK_BETWEEN_CHECKS)
        return;
    probe->unchecked = 0;
    probe->stopped = probe_must_stop(probe);
}

bool probe_is_satisfied(const Probe *probe, uint64_t value) {
    return value >= MIN(probe->most_steps, bound_of_class(probe->query->identity, probe->query->p));
}
