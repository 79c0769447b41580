#include "engine/termination/verdict.h"

#include "engine/class/bounds.h"
#include "engine/core/neutral.h"
#include "engine/termination/prover.h"
#include "engine/worst/cycles.h"

// Work is in the units of Attempt. The other searches keep pace with the prover's.
enum {
    FIRST_CLOSURES = 2700,
    QUICK_WORDS = 1 << 14,
    BRIEF_WORK = 30000,
    UNTIMED_WORK = 3000000,
    UNTIMED_CLOSURES = 2700000,
    WORK_A_CLOSURE = 3,
    WORDS_A_UNIT = 2,
    LONGEST_CYCLE_WORD = 24
};

static const int64_t ENDLESS_WORK = INT64_C(1) << 60;

typedef struct {
    const System *system;
    const Budget *budget;
    Prover *prover;      // NULL if no proof is sought
    LoopFinder *loops;   // NULL if no loop is sought
    size_t cycle_length; // the last that was tried
    Verdict *verdict;
} Searches;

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

static bool prove_by_order_or_class(const System *system, const Budget *budget, Verdict *verdict) {
    Budget share = budget_share_time(budget, 0.5);
    verdict->ordering = ordering_find(system, &share);
    g_autoptr(System) padded = verdict->ordering ? NULL : neutral_pad(system);
    verdict->identity = padded ? bound_find_class(padded, &share, NULL) : CLASS_OTHER;
    verdict->padded = verdict->identity;
    verdict->order_sought = !budget_check(&share);
    verdict->certificate = verdict->ordering ? order_certificate(system, verdict->ordering)
                           : verdict->padded ? class_certificate(system, verdict->identity)
                                             : NULL;
    return verdict->certificate;
}

// Each of these goes on with its search, and returns whether more effort could tell more.

// The cycle engines are exact where lengths change in one direction only. Where no rule lengthens,
// every endless sequence runs into a cycle, so only then do they get more than a quick try.
static bool seek_cycle(Searches *searches, uint64_t most_words) {
    const System *system = searches->system;
    Verdict *verdict = searches->verdict;
    const bool lengthens = system->shape.lengthens;
    if ((lengthens && system->shape.shortens) ||
        verdict->cycle_free_length < searches->cycle_length)
        return false;
    most_words = lengthens ? QUICK_WORDS : MAX(most_words, QUICK_WORDS);
    size_t longest = 0;
    while (longest < LONGEST_CYCLE_WORD &&
           words_of_length(system_letter_count(system), longest + 1) <= most_words)
        longest++;
    // Cycles of single letters are left to the closures, which a large alphabet slows less.
    if (longest > MAX(searches->cycle_length, 1)) {
        searches->cycle_length = longest;
        g_auto(Cycles) cycles = cycles_find(system, longest, 1, searches->budget);
        verdict->cycle_free_length = MAX(verdict->cycle_free_length, cycles.searched_to);
        verdict->witness = cycles.p ? g_ptr_array_steal_index(cycles.witnesses, 0) : NULL;
    }
    return !lengthens && longest < LONGEST_CYCLE_WORD;
}

static bool seek_loop(Searches *searches, int64_t work) {
    Verdict *verdict = searches->verdict;
    if (!searches->loops)
        return false;
    bool is_open = seek_cycle(searches, (uint64_t)work * WORDS_A_UNIT);
    if (verdict->witness)
        return false;
    uint64_t closures = work == UNTIMED_WORK ? UNTIMED_CLOSURES : (uint64_t)work / WORK_A_CLOSURE;
    LoopSearch search = loop_finder_search(searches->loops, MAX(FIRST_CLOSURES, closures));
    verdict->witness = search.witness;
    verdict->closures = search.closures;
    verdict->stop = search.stop;
    return is_open || search.is_open;
}

static bool seek_proof(Searches *searches, int64_t work) {
    if (!searches->prover)
        return false;
    searches->verdict->proof = prover_search(searches->prover, work);
    return prover_is_open(searches->prover);
}

// Most loops show at once, so they get the first turn.
static void take_turns(Searches *searches, Effort effort, int64_t most_work) {
    Verdict *verdict = searches->verdict;
    seek_loop(searches, 0);
    for (int64_t work = BRIEF_WORK; !verdict->witness && verdict->stop != STOP_FAULT;
         work = MIN(work + work / 4, most_work)) {
        bool is_open = seek_proof(searches, work);
        if (verdict->proof)
            return;
        is_open |= effort == EFFORT_FULL && seek_loop(searches, work);
        Stop stop = budget_check(searches->budget);
        if (stop && verdict->stop != STOP_FAULT)
            verdict->stop = stop;
        if (stop || !is_open || work == most_work)
            return;
    }
}

Verdict verdict_find(const System *system, Effort effort, Means means, const Budget *budget) {
    Verdict verdict = {0};
    bool tries_order = !means.without_proofs && !means.for_cpf;
    if (tries_order && prove_by_order_or_class(system, budget, &verdict)) {
        verdict.terminates = TRUTH_YES;
        return verdict;
    }
    bool is_brief = effort == EFFORT_BRIEF;
    int64_t most_work = is_brief ? BRIEF_WORK : budget->deadline ? ENDLESS_WORK : UNTIMED_WORK;
    Budget half = *budget;
    half.memory /= 2;
    half.threads = is_brief ? 1 : half.threads;
    g_autoptr(LoopFinder) loops = means.without_loops ? NULL : loop_finder_new(system, &half);
    g_autoptr(Prover) prover =
        means.without_proofs ? NULL : prover_new(system, means.for_cpf, most_work, &half);
    take_turns(&(Searches){system, &half, prover, loops, .verdict = &verdict}, effort, most_work);
    if (verdict.witness)
        return (Verdict){.terminates = TRUTH_NO, .witness = verdict.witness};
    if (verdict.proof)
        return (Verdict){.terminates = TRUTH_YES,
                         .proof = verdict.proof,
                         .certificate = proof_certificate(verdict.proof)};
    if (is_brief && tries_order && !verdict.order_sought && !verdict.stop)
        verdict.stop = STOP_TIME;
    return verdict;
}

void verdict_clear(Verdict *verdict) {
    g_clear_pointer(&verdict->certificate, json_decref);
    g_clear_pointer(&verdict->ordering, ordering_free);
    g_clear_pointer(&verdict->proof, proof_free);
    g_clear_pointer(&verdict->witness, witness_free);
}
