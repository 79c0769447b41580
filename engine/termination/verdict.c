#include "engine/termination/verdict.h"

#include "engine/class/bounds.h"
#include "engine/core/neutral.h"
#include "engine/worst/cycles.h"

enum {
    FIRST_CLOSURES = 2000,
    UNTIMED_CLOSURES = 2000000,
    QUICK_WORDS = 1 << 14,
    UNTIMED_WORDS = 1 << 22,
    LONGEST_CYCLE_WORD = 24
};

static bool prove(System *system, const Budget *budget, Verdict *verdict) {
    Budget share = budget_share_time(budget, 0.5);
    verdict->identity = bound_find_class(system, &share);
    if (verdict->identity || !system_list(system, budget->memory, NULL))
        return verdict->identity;
    verdict->ordering = ordering_find(system, &share);
    verdict->order_sought = !budget_check(&share);
    if (verdict->ordering)
        return true;
    g_autoptr(System) padded = neutral_pad(system);
    verdict->identity = padded ? bound_find_class(padded, &share) : CLASS_OTHER;
    verdict->padded = verdict->identity;
    return verdict->padded;
}

static void seek_loop(const System *system, uint64_t most_closures, const Budget *budget,
                      Verdict *verdict) {
    LoopSearch search = loops_find(system, most_closures, budget);
    verdict->witness = search.witness;
    verdict->closures = MAX(verdict->closures, search.closures);
    verdict->stop = search.stop;
}

// The cycle engines are exact where lengths change in one direction only.
static void seek_cycle(const System *system, uint64_t most_words, const Budget *budget,
                       Verdict *verdict) {
    if (system->shape.lengthens && system->shape.shortens)
        return;
    size_t longest = 1;
    while (longest < LONGEST_CYCLE_WORD &&
           words_of_length(system_letter_count(system), longest + 1) <= most_words)
        longest++;
    g_auto(Cycles) cycles = cycles_find(system, longest, 1, budget);
    verdict->cycle_free_length = MAX(verdict->cycle_free_length, cycles.searched_to);
    verdict->witness = cycles.p ? g_ptr_array_steal_index(cycles.witnesses, 0) : NULL;
}

Verdict verdict_find(System *system, const Budget *budget) {
    Verdict verdict = {0};
    if (prove(system, budget, &verdict)) {
        verdict.terminates = TRUTH_YES;
        return verdict;
    }
    if (system->memo)
        return (Verdict){.stop = STOP_MEMORY};
    Budget share = budget_share_time(budget, 0.1);
    seek_cycle(system, QUICK_WORDS, &share, &verdict);
    if (!verdict.witness)
        seek_loop(system, FIRST_CLOSURES, budget, &verdict);
    // Where no rule lengthens, every endless sequence runs into a cycle.
    share = budget_share_time(budget, 0.4);
    if (!verdict.witness && !system->shape.lengthens)
        seek_cycle(system, budget->deadline ? UINT64_MAX : UNTIMED_WORDS, &share, &verdict);
    if (!verdict.witness)
        seek_loop(system, budget->deadline ? UINT64_MAX : UNTIMED_CLOSURES, budget, &verdict);
    if (verdict.witness)
        return (Verdict){.terminates = TRUTH_NO, .witness = verdict.witness};
    return verdict;
}

void verdict_clear(Verdict *verdict) {
    g_clear_pointer(&verdict->ordering, ordering_free);
    g_clear_pointer(&verdict->witness, witness_free);
}
