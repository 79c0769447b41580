// The public interface: the class, cycles and witnesses.
#include "engine/base/limits.h"
#include "engine/facts/check.h"
#include "engine/worst/cycles.h"
#include "tools/library/api/api.h"

struct QrwCycles {
    Cycles cycles;
    QrwWitness witness;
};

bool qrw_class(QrwSystem *system, const QrwOptions *options, QrwClass *result, QrwError **error) {
    static const QrwNormalisation verdicts[] = {
        [NORMALISATION_UNKNOWN] = QRW_NORMALISATION_UNKNOWN,
        [NORMALISATION_REFUTED] = QRW_NORMALISATION_REFUTED,
        [NORMALISATION_CHECKED] = QRW_NORMALISATION_CHECKED,
        [NORMALISATION_PROVED] = QRW_NORMALISATION_PROVED,
    };
    GError *cause = NULL;
    Budget budget = api_budget(system, options);
    Facts *whole = facts_whole(system->facts);
    // A length asks for the triples wherever they can be listed, so that the class is the least.
    size_t length = check_needs_list(whole, 0) ? 0 : 3;
    if (check_needs_list(whole, length) && !facts_listed(whole, &budget, &cause))
        return api_fail(error, cause);
    g_auto(Check) check = {0};
    check_system(whole, length, &budget, &check);
    const Diagnosis *diagnosis = check.diagnosis;
    *result = (QrwClass){.normalisation = verdicts[diagnosis->normalisation],
                         .checked_length = diagnosis->checked_length,
                         .partial = check.stop != STOP_NONE};
    if (diagnosis_has_class(diagnosis)) {
        result->left = diagnosis->scan.sides[SIDE_LEFT].length;
        result->right = diagnosis->scan.sides[SIDE_RIGHT].length;
    }
    return true;
}

QrwCycles *qrw_cycles(QrwSystem *system, size_t longest, const QrwOptions *options,
                      QrwError **error) {
    GError *cause = NULL;
    Budget budget = api_budget(system, options);
    if (longest > LIMIT_START_LENGTH)
        fail(&cause, ERROR_INPUT, "the length must be at most %d", LIMIT_START_LENGTH);
    const System *listed = cause ? NULL : facts_listed(system->facts, &budget, &cause);
    if (!listed)
        return api_fail(error, cause);
    QrwCycles *result = g_new0(QrwCycles, 1);
    bool has_none =
        facts_termination(system->facts, EFFORT_BRIEF, &budget)->terminates == TRUTH_YES;
    result->cycles = cycles_find(listed, has_none ? 0 : longest, 1, &budget);
    if (has_none)
        result->cycles.searched_to = SIZE_MAX;
    const GPtrArray *found = result->cycles.witnesses;
    if (found && found->len)
        result->witness.sequence = found->pdata[0];
    return result;
}

void qrw_cycles_free(QrwCycles *cycles) {
    if (cycles)
        cycles_clear(&cycles->cycles);
    g_free(cycles);
}

const QrwWitness *qrw_cycles_witness(const QrwCycles *cycles) {
    return cycles->witness.sequence ? &cycles->witness : NULL;
}

size_t qrw_cycles_searched_to(const QrwCycles *cycles) {
    return cycles->cycles.searched_to;
}

bool qrw_cycles_is_exact(const QrwCycles *cycles) {
    return cycles->cycles.stop == STOP_NONE && cycles->cycles.max_length == 0;
}

size_t qrw_witness_steps(const QrwWitness *witness) {
    return witness_length(witness->sequence);
}

size_t qrw_witness_position(const QrwWitness *witness, size_t index) {
    return index < qrw_witness_steps(witness) ? witness_step(witness->sequence, index).position + 1
                                              : 0;
}

size_t qrw_witness_rule(const QrwWitness *witness, size_t index) {
    bool is_numbered = index < qrw_witness_steps(witness) && !witness->rules_on_demand;
    return is_numbered ? witness_step(witness->sequence, index).rule + 1 : 0;
}

QrwLetter *qrw_witness_word(const QrwWitness *witness, const QrwSystem *system, size_t steps,
                            size_t *length) {
    if (steps > qrw_witness_steps(witness))
        return NULL;
    const System *rules = witness->rules_on_demand
                              ? facts_system(system->facts)
                              : facts_listed(system->facts, &(Budget){.memory = SIZE_MAX}, NULL);
    Word word = {0};
    word_assign(&word, word_span(&witness->sequence->start));
    for (size_t i = 0; i < steps; i++) {
        Step step = witness_step(witness->sequence, i);
        if (witness->rules_on_demand)
            system_rules_at(rules, span_from(word_span(&word), step.position), &step.rule);
        system_apply(rules, &word, step);
    }
    return api_give_word(&word, length);
}
