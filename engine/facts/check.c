#include "engine/facts/check.h"

#include "engine/class/bounds.h"
#include "engine/class/normal_forms.h"
#include "engine/core/neutral.h"
#include "engine/facts/theorem.h"
#include "engine/graph/longest.h"

enum {
    COUNTED_LENGTH = 6
};

bool check_needs_list(Facts *facts, size_t length) {
    return !theorem_replaces_scan(facts_system(facts_whole(facts)), length > 0);
}

// Every sequence from a word that has no normal form runs into a cycle.
static void find_termination(Check *check, Facts *whole, const Budget *budget) {
    const Defect *defect = &check->diagnosis->defect;
    check->termination = &check->own_verdict;
    check->own_verdict.identity = check->diagnosis->identity;
    check->own_verdict.terminates = check->diagnosis->identity ? TRUTH_YES : TRUTH_UNKNOWN;
    if (check->diagnosis->identity) {
        check->own_verdict.certificate =
            class_certificate(check->whole, check->diagnosis->identity);
        return;
    }
    const Verdict *verdict = facts_termination(whole, EFFORT_BRIEF, budget);
    if (verdict->terminates || !defect->found || defect->form_count) {
        check->termination = verdict;
        return;
    }
    g_autoptr(Graph) graph = graph_from_word(check->whole, word_span(&defect->word),
                                             (GraphOptions){.order = ORDER_LEFTMOST}, budget);
    g_autoptr(Witness) witness = longest_from_starts(graph, NULL, NULL);
    if (witness && witness->kind == WITNESS_CYCLE) {
        witness_drop_entry(witness, check->whole);
        check->own_verdict =
            (Verdict){.terminates = TRUTH_NO, .witness = g_steal_pointer(&witness)};
    }
}

static Cancellation find_cancellation(const System *whole, const Diagnosis *diagnosis,
                                      const Budget *budget) {
    json_t *proof = diagnosis->certificate;
    if (diagnosis->normalisation != NORMALISATION_PROVED)
        return (Cancellation){0};
    if (!diagnosis->theorem)
        return cancellation_decide(whole, diagnosis->identity, proof, budget);
    const PairFunction *function = alphabet_function(whole->alphabet);
    bool is_cited = json_object_get(proof, "theorem");
    return is_cited && (function->is_greedy || function->ops->complement)
               ? (Cancellation){.holds = TRUTH_YES, .certificate = json_incref(proof)}
               : (Cancellation){0};
}

void check_system(Facts *facts, size_t length, const Budget *budget, Check *check) {
    bool scans = check_needs_list(facts, length);
    Facts *of_whole = facts_whole(facts);
    const System *system = scans ? facts_listed(facts, budget, NULL) : facts_system(facts);
    const System *whole = scans ? facts_listed(of_whole, budget, NULL) : facts_system(of_whole);
    *check = (Check){.system = system,
                     .whole = whole,
                     .letters = theorem_letter_count(system),
                     .rules = system->memo ? UINT64_MAX : system->rules->count,
                     .neutral = neutral_find(whole),
                     .diagnosis = scans ? facts_diagnosis(of_whole, length, budget) : NULL};
    Stop stop = scans ? check->diagnosis->stop : STOP_NONE;
    if (!scans || (stop && theorem_applies(whole))) {
        check->by_theorem = theorem_diagnose(whole);
        check->by_theorem.certificate = class_certificate(whole, check->by_theorem.identity);
        check->diagnosis = &check->by_theorem;
    }
    // R_e is quadratic and reduced if R is, but only its rules show whether it keeps length.
    bool is_unlisted_erasure = system != whole && system->memo;
    check->faults = system == whole || is_unlisted_erasure ? check->diagnosis->faults
                                                           : faults_find(system, budget);
    check->keeps_length =
        is_unlisted_erasure ? TRUTH_UNKNOWN : truth_of(check->faults.changes_length == NO_RULE);
    check->cancellation = find_cancellation(whole, check->diagnosis, budget);
    stop = stop ? stop : check->cancellation.stop;
    check->structure = structure_find(whole, check->diagnosis);
    structure_settle(&check->structure, check->cancellation.holds);
    find_termination(check, of_whole, budget);
    Stop count_stop = STOP_NONE;
    if (system->table)
        check->normal_words = normal_words_count(system->table, length ? length : COUNTED_LENGTH,
                                                 budget, &count_stop);
    if (!count_stop)
        check->series = normal_words_series(system, budget, &count_stop);
    stop = stop ? stop : check->faults.stop;
    check->stop = stop ? stop : count_stop;
}

void check_clear(Check *check) {
    diagnosis_clear(&check->by_theorem);
    cancellation_clear(&check->cancellation);
    verdict_clear(&check->own_verdict);
    g_clear_pointer(&check->normal_words, g_ptr_array_unref);
    g_clear_pointer(&check->series, rational_series_free);
}
