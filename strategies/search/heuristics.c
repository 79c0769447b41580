#include "strategies/search/heuristics.h"

Heuristics heuristics_new(const WorstQuery *query, size_t entries, bool backward) {
    Budget budget = budget_share_time(&query->budget, 0.5);
    Heuristics heuristics = {.ahead = patterns_new(query->system, query->p, entries, &budget),
                             .p = query->p,
                             .entries = entries,
                             .backward = backward};
    if (!heuristics.ahead || !backward || heuristics.ahead->endless)
        return heuristics;
    heuristics.reversed = subsystem_keeping_length(query->system, true);
    if (heuristics.reversed.system->rules->count)
        heuristics.behind = patterns_new(heuristics.reversed.system, query->p, entries, &budget);
    else
        subsystem_clear(&heuristics.reversed);
    return heuristics;
}

void heuristics_clear(Heuristics *heuristics) {
    patterns_free(heuristics->ahead);
    patterns_free(heuristics->behind);
    subsystem_clear(&heuristics->reversed);
    *heuristics = (Heuristics){0};
}

Witness *heuristics_turn_round(const Heuristics *heuristics, const Witness *backward, Span end) {
    Witness *witness = witness_new(end);
    for (size_t i = witness_length(backward); i-- > 0;) {
        Step step = witness_step(backward, i);
        witness_add(witness, (Step){step.position, heuristics->reversed.original[step.rule]});
    }
    return witness;
}
