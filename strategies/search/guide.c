#include "strategies/search/guide.h"

Guide guide_new(const WorstQuery *query, size_t entries, bool backward) {
    Budget budget = budget_share_time(&query->budget, 0.5);
    Guide guide = {.ahead = patterns_new(query->system, query->p, entries, &budget),
                   .p = query->p,
                   .entries = entries,
                   .backward = backward};
    if (!guide.ahead || !backward || guide.ahead->endless)
        return guide;
    guide.reversed = subsystem_keeping_length(query->system, true);
    if (guide.reversed.system->rules->count)
        guide.behind = patterns_new(guide.reversed.system, query->p, entries, &budget);
    else
        subsystem_clear(&guide.reversed);
    return guide;
}

void guide_clear(Guide *guide) {
    patterns_free(guide->ahead);
    patterns_free(guide->behind);
    subsystem_clear(&guide->reversed);
    *guide = (Guide){0};
}

Witness *guide_turn_round(const Guide *guide, const Witness *backward, Span end) {
    Witness *witness = witness_new(end);
    for (size_t i = witness_length(backward); i-- > 0;) {
        Step step = witness_step(backward, i);
        witness_add(witness, (Step){step.position, guide->reversed.original[step.rule]});
    }
    return witness;
}
