#include "strategies/search/guide.h"

static void reverse_rules(Guide *guide, const System *system) {
    g_autoptr(Rules) rules = rules_new();
    guide->original = g_new(RuleId, system->rules->count);
    for (RuleId id = 0; id < system->rules->count; id++) {
        Span from = rules_right(system->rules, id), to = rules_left(system->rules, id);
        if (from.length == to.length)
            guide->original[rules_add(rules, from, to)] = id;
    }
    if (rules->count)
        guide->reversed = system_new(system->name, alphabet_copy(system->alphabet, NO_LETTER),
                                     g_steal_pointer(&rules));
}

Guide guide_new(const WorstQuery *query, size_t entries, bool backward) {
    Budget budget = budget_share_time(&query->budget, 0.5);
    Guide guide = {.ahead = patterns_new(query->system, query->p, entries, &budget),
                   .p = query->p,
                   .entries = entries,
                   .backward = backward};
    if (guide.ahead && backward && !guide.ahead->endless)
        reverse_rules(&guide, query->system);
    if (guide.reversed)
        guide.behind = patterns_new(guide.reversed, query->p, entries, &budget);
    return guide;
}

void guide_clear(Guide *guide) {
    patterns_free(guide->ahead);
    patterns_free(guide->behind);
    g_clear_pointer(&guide->reversed, system_free);
    g_free(guide->original);
    *guide = (Guide){0};
}

Witness *guide_turn_round(const Guide *guide, const Witness *backward, Span end) {
    Witness *witness = witness_new(end);
    for (size_t i = witness_length(backward); i-- > 0;) {
        Step step = witness_step(backward, i);
        witness_add(witness, (Step){step.position, guide->original[step.rule]});
    }
    return witness;
}
