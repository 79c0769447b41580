#include "engine/class/diagnosis.h"

#include "engine/core/redexes.h"

enum {
    QUICK_WORDS = 1 << 22,
    QUICK_LENGTH = 16
};

static void note_fault(RuleId *first, RuleId rule, bool has_fault) {
    if (has_fault && *first == NO_RULE)
        *first = rule;
}

Faults faults_find(const System *system) {
    g_auto(Redexes) redexes = {0};
    Faults faults = {NO_RULE, NO_RULE, NO_RULE, NO_RULE};
    for (RuleId rule = 0; rule < system->rules->count; rule++) {
        Span left = rules_left(system->rules, rule), right = rules_right(system->rules, rule);
        note_fault(&faults.not_quadratic, rule, left.length != 2 || right.length > 2);
        note_fault(&faults.changes_length, rule, left.length != right.length);
        redexes_find(&redexes, system, right, ORDER_LEFTMOST);
        note_fault(&faults.reducible_right, rule, redexes.count);
        if (faults.reducible_left != NO_RULE)
            continue;
        redexes_find(&redexes, system, left, ORDER_ALL);
        for (size_t i = 0; i < redexes.count; i++) {
            RuleId other = redexes.steps[i].rule;
            bool repeats = span_equal(left, rules_left(system->rules, other)) &&
                           span_equal(right, rules_right(system->rules, other));
            note_fault(&faults.reducible_left, rule, !repeats);
        }
    }
    return faults;
}

// After its first step, a triple has no choice: it follows 1212... or 2121....
static void describe_triple(const PairTable *table, Triple failed, Defect *defect) {
    defect->found = true;
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
        Triple triple = failed;
        if (triple_normalise(table, side, &triple) == UINT_MAX) {
            word_assign(&defect->word, (Span){triple.letters, 3});
            defect->form_count = 0;
            return;
        }
        word_assign(&defect->forms[defect->form_count++], (Span){triple.letters, 3});
    }
    word_assign(&defect->word, (Span){failed.letters, 3});
}

static void check_lengths(const PairTable *table, size_t length, const Budget *budget,
                          Diagnosis *diagnosis) {
    if (!length)
        while (length < QUICK_LENGTH &&
               words_of_length(table->letter_count, length + 1) <= QUICK_WORDS)
            length++;
    diagnosis->checked_length = 3;
    while (diagnosis->checked_length < length && !diagnosis->stop && !diagnosis->defect.found) {
        diagnosis->stop =
            normal_forms_check(table, diagnosis->checked_length + 1, budget, &diagnosis->defect);
        diagnosis->checked_length += !diagnosis->stop && !diagnosis->defect.found;
    }
    diagnosis->normalisation =
        diagnosis->defect.found ? NORMALISATION_REFUTED : NORMALISATION_CHECKED;
}

static void diagnose_map(const System *system, size_t length, const Budget *budget,
                         Diagnosis *diagnosis) {
    diagnosis->checked_length = 2;
    diagnosis->scan = triples_scan(system->table, budget);
    diagnosis->stop = diagnosis->scan.stop;
    if (diagnosis->stop)
        return;
    diagnosis->identity = triples_identity(&diagnosis->scan);
    if (diagnosis->identity == CLASS_OTHER)
        diagnosis->ordering = ordering_find(system, budget);
    if (!diagnosis->scan.agree) {
        diagnosis->normalisation = NORMALISATION_REFUTED;
        describe_triple(system->table, diagnosis->scan.failed, &diagnosis->defect);
    } else if (diagnosis_terminates(diagnosis)) {
        // The critical pairs are triples, and they join: Newman's lemma.
        diagnosis->normalisation = NORMALISATION_PROVED;
        diagnosis->confluent = TRUTH_YES;
    } else {
        check_lengths(system->table, length, budget, diagnosis);
    }
}

static void judge_critical_pairs(const System *system, const Budget *budget, Diagnosis *diagnosis) {
    CriticalPairs *critical = &diagnosis->critical;
    *critical = critical_pairs_find(system, budget);
    diagnosis->stop = critical->stop;
    if (!critical->stop && !critical->unjoined->len && diagnosis->ordering)
        diagnosis->confluent = TRUTH_YES;
    for (unsigned i = 0; i < critical->unjoined->len; i++)
        if (g_array_index(critical->unjoined, CriticalPair, i).apart)
            diagnosis->confluent = TRUTH_NO;
    if (!diagnosis->defect.found) {
        diagnosis->defect = critical->two_forms;
        critical->two_forms = (Defect){0};
    }
}

Diagnosis diagnose(const System *system, size_t length, const Budget *budget) {
    Faults faults = faults_find(system);
    Diagnosis diagnosis = {.faults = faults};
    bool could_be_map = faults.not_quadratic == NO_RULE && faults.changes_length == NO_RULE &&
                        faults.reducible_right == NO_RULE && faults.reducible_left == NO_RULE;
    if (could_be_map && system->table) {
        diagnose_map(system, length, budget, &diagnosis);
    } else {
        diagnosis.ordering = ordering_find(system, budget);
        diagnosis.normalisation = could_be_map ? NORMALISATION_UNKNOWN : NORMALISATION_REFUTED;
    }
    if (!diagnosis.scan.agree && !diagnosis.stop)
        judge_critical_pairs(system, budget, &diagnosis);
    if (diagnosis.defect.form_count == 2)
        diagnosis.confluent = TRUTH_NO;
    if (diagnosis.confluent == TRUTH_NO)
        diagnosis.normalisation = NORMALISATION_REFUTED;
    return diagnosis;
}

void diagnosis_clear(Diagnosis *diagnosis) {
    defect_clear(&diagnosis->defect);
    g_clear_pointer(&diagnosis->ordering, ordering_free);
    critical_pairs_clear(&diagnosis->critical);
}

const char *normalisation_name(Normalisation normalisation) {
    static const char *const names[] = {[NORMALISATION_UNKNOWN] = "unknown",
                                        [NORMALISATION_REFUTED] = "refuted",
                                        [NORMALISATION_CHECKED] = "checked",
                                        [NORMALISATION_PROVED] = "proved"};
    return names[normalisation];
}
