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

static json_t *order_certificate(const System *system, const Ordering *ordering) {
    json_t *weights = json_array();
    for (unsigned i = 0; i < ordering->weightings->len; i++)
        json_array_append_new(weights,
                              certificate_by_letter(system, ordering->weightings->pdata[i]));
    const uint32_t *ranks = ordering->precedence;
    return json_pack("{ss so so ss?}", "kind", "order", "weights", weights, "ranks",
                     ranks ? certificate_by_letter(system, ranks) : json_null(), "from",
                     !ranks                 ? NULL
                     : ordering->from_right ? "right"
                                            : "left");
}

static bool prove(const System *system, const Budget *budget, Verdict *verdict) {
    Budget share = budget_share_time(budget, 0.5);
    verdict->ordering = ordering_find(system, &share);
    g_autoptr(System) padded = verdict->ordering ? NULL : neutral_pad(system);
    verdict->identity = padded ? bound_find_class(padded, &share, NULL) : CLASS_OTHER;
    verdict->padded = verdict->identity;
    verdict->order_sought = !budget_check(&share);
    return verdict->ordering || verdict->padded;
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

Verdict verdict_find(const System *system, Effort effort, const Budget *budget) {
    Verdict verdict = {0};
    if (prove(system, budget, &verdict)) {
        verdict.terminates = TRUTH_YES;
        verdict.certificate = verdict.ordering ? order_certificate(system, verdict.ordering)
                                               : class_certificate(system, verdict.identity);
        return verdict;
    }
    bool is_brief = effort == EFFORT_BRIEF, is_timed = budget->deadline;
    // Where no rule lengthens, every endless sequence runs into a cycle.
    uint64_t words = is_brief || system->shape.lengthens ? QUICK_WORDS
                     : is_timed                          ? UINT64_MAX
                                                         : UNTIMED_WORDS;
    Budget share = budget_share_time(budget, 0.4);
    seek_cycle(system, words, &share, &verdict);
    if (!verdict.witness)
        seek_loop(system,
                  is_brief   ? FIRST_CLOSURES
                  : is_timed ? UINT64_MAX
                             : UNTIMED_CLOSURES,
                  budget, &verdict);
    if (verdict.witness)
        return (Verdict){.terminates = TRUTH_NO, .witness = verdict.witness};
    if (is_brief && !verdict.order_sought)
        verdict.stop = budget_check(budget) ? budget_check(budget) : STOP_TIME;
    return verdict;
}

void verdict_clear(Verdict *verdict) {
    g_clear_pointer(&verdict->certificate, json_decref);
    g_clear_pointer(&verdict->ordering, ordering_free);
    g_clear_pointer(&verdict->witness, witness_free);
}
