#include "engine/facts/diagnosis.h"

#include "engine/class/bounds.h"
#include "engine/core/redexes.h"
#include "engine/facts/facts.h"

enum {
    LETTERS_BETWEEN_CHECKS = 1 << 12
};

static void note_fault(RuleId *first, RuleId rule, bool has_fault) {
    if (has_fault && *first == NO_RULE)
        *first = rule;
}

// Any other redex in a left side is all of it, or misses its first or its last letter.
static bool has_reducible_left(const System *system, RuleId rule) {
    const Rules *rules = system->rules;
    Span left = rules_left(rules, rule);
    for (RuleId other = system->next_alike[rule]; other != NO_RULE;
         other = system->next_alike[other])
        if (!span_equal(rules_right(rules, rule), rules_right(rules, other)))
            return true;
    return !system->table && (!word_is_normal(system, span_from(left, 1)) ||
                              !word_is_normal(system, (Span){left.letters, left.length - 1}));
}

Faults faults_find(const System *system, const Budget *budget) {
    const Rules *rules = system->rules;
    g_auto(Redexes) redexes = {0};
    g_autofree bool *shares_earlier_left = g_new0(bool, rules->count + 1);
    Faults faults = {NO_RULE, NO_RULE, NO_RULE, NO_RULE, STOP_NONE};
    size_t letters = 0;
    for (RuleId rule = 0; rule < rules->count; rule++) {
        Span left = rules_left(rules, rule), right = rules_right(rules, rule);
        note_fault(&faults.not_quadratic, rule, left.length != 2 || right.length > 2);
        note_fault(&faults.changes_length, rule, left.length != right.length);
        if (!faults.stop && letters > LETTERS_BETWEEN_CHECKS) {
            faults.stop = budget_check(budget);
            letters = 0;
        }
        letters += left.length + right.length;
        if (!faults.stop && faults.reducible_right == NO_RULE) {
            redexes_find(&redexes, system, right, ORDER_LEFTMOST);
            note_fault(&faults.reducible_right, rule, redexes.count);
        }
        if (system->next_alike[rule] != NO_RULE)
            shares_earlier_left[system->next_alike[rule]] = true;
        if (!faults.stop && faults.reducible_left == NO_RULE && !shares_earlier_left[rule])
            note_fault(&faults.reducible_left, rule, has_reducible_left(system, rule));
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

static bool terminates(Facts *facts, const Budget *budget, Diagnosis *diagnosis) {
    const Verdict *verdict = facts_termination(facts, EFFORT_BRIEF, budget);
    if (verdict->stop == STOP_TIME || verdict->stop == STOP_INTERRUPT ||
        verdict->stop == STOP_FAULT)
        diagnosis->stop = verdict->stop;
    return verdict->terminates == TRUTH_YES;
}

// Short words are checked even after a refutation, since they give the shortest defect.
static void diagnose_without_termination(const System *system, size_t length, const Budget *budget,
                                         Diagnosis *diagnosis) {
    Defect longer = {0};
    Stop cut = STOP_NONE;
    Budget share = budget_share_time(budget, 0.5);
    diagnosis->multipliers = confluence_prove(system->table, &share, &longer, &cut);
    if (diagnosis->multipliers) {
        diagnosis->normalisation = NORMALISATION_PROVED;
        diagnosis->confluent = TRUTH_YES;
        diagnosis->certificate = multipliers_certificate(diagnosis->multipliers, system);
        return;
    }
    diagnosis->checked_length = 3;
    Stop stop =
        normal_forms_check(system, length, budget, &diagnosis->checked_length, &diagnosis->defect);
    if (diagnosis->defect.found)
        defect_clear(&longer);
    else
        diagnosis->defect = longer;
    diagnosis->normalisation =
        diagnosis->defect.found ? NORMALISATION_REFUTED : NORMALISATION_CHECKED;
    diagnosis->stop = diagnosis->defect.found ? STOP_NONE : stop ? stop : cut;
}

static void diagnose_map(Facts *facts, const System *system, size_t length, const Budget *budget,
                         Diagnosis *diagnosis) {
    diagnosis->checked_length = 2;
    diagnosis->scan = triples_scan(system->table, budget);
    diagnosis->stop = diagnosis->scan.stop;
    if (diagnosis->stop)
        return;
    diagnosis->identity = triples_identity(&diagnosis->scan);
    if (!diagnosis->scan.agree) {
        diagnosis->normalisation = NORMALISATION_REFUTED;
        describe_triple(system->table, diagnosis->scan.failed, &diagnosis->defect);
    } else if (diagnosis->identity || terminates(facts, budget, diagnosis)) {
        // The critical pairs are triples, and they join: Newman's lemma.
        diagnosis->normalisation = NORMALISATION_PROVED;
        diagnosis->confluent = TRUTH_YES;
    } else {
        diagnose_without_termination(system, length, budget, diagnosis);
    }
}

static void judge_critical_pairs(Facts *facts, const System *system, const Budget *budget,
                                 Diagnosis *diagnosis) {
    CriticalPairs *critical = &diagnosis->critical;
    *critical = critical_pairs_find(system, budget);
    diagnosis->stop = critical->stop;
    if (!critical->stop && !critical->unjoined->len && terminates(facts, budget, diagnosis)) {
        diagnosis->confluent = TRUTH_YES;
    } else if (!critical->stop && !critical->examined) {
        // Any two steps from a word commute.
        diagnosis->confluent = TRUTH_YES;
        diagnosis->may_not_normalise = true;
        diagnosis->certificate = json_pack("{ss}", "kind", "no-overlaps");
    }
    for (unsigned i = 0; i < critical->unjoined->len; i++)
        if (g_array_index(critical->unjoined, CriticalPair, i).apart)
            diagnosis->confluent = TRUTH_NO;
    if (!diagnosis->defect.found) {
        diagnosis->defect = critical->two_forms;
        critical->two_forms = (Defect){0};
    }
}

Diagnosis diagnosis_find(Facts *facts, size_t length, const Budget *budget) {
    const System *system = facts_listed(facts, budget, NULL);
    if (!system)
        return (Diagnosis){.stop = STOP_MEMORY};
    Faults faults = faults_find(system, budget);
    Diagnosis diagnosis = {.faults = faults, .stop = faults.stop};
    bool could_be_map = faults.not_quadratic == NO_RULE && faults.changes_length == NO_RULE &&
                        faults_reduced(&faults) != TRUTH_NO;
    diagnosis.normalisation = could_be_map ? NORMALISATION_UNKNOWN : NORMALISATION_REFUTED;
    if (diagnosis.stop)
        return diagnosis;
    if (could_be_map && system->table)
        diagnose_map(facts, system, length, budget, &diagnosis);
    if (!diagnosis.scan.agree && !diagnosis.stop)
        judge_critical_pairs(facts, system, budget, &diagnosis);
    if (diagnosis.confluent == TRUTH_YES && !diagnosis.certificate)
        diagnosis.certificate =
            diagnosis.identity
                ? class_certificate(system, diagnosis.identity)
                : json_pack("{ss sO}", "kind", "critical-pairs", "termination",
                            facts_termination(facts, EFFORT_BRIEF, budget)->certificate);
    if (diagnosis.defect.form_count == 2)
        diagnosis.confluent = TRUTH_NO;
    if (diagnosis.confluent == TRUTH_NO)
        diagnosis.normalisation = NORMALISATION_REFUTED;
    return diagnosis;
}

Diagnosis diagnose(const System *system, size_t length, const Budget *budget) {
    g_autoptr(Facts) facts = facts_new((System *)system); // which leave a listed system as it is
    return diagnosis_find(facts, length, budget);
}

Truth diagnosis_domino(const Diagnosis *diagnosis, ClassIdentity identity,
                       const Triple **breaking) {
    if (!diagnosis_has_class(diagnosis))
        return TRUTH_UNKNOWN;
    if (diagnosis->identity & identity)
        return TRUTH_YES;
    // The left rule says that F_212 always gives a normal word: that the right class is 3.
    const ClassSide *side = &diagnosis->scan.sides[identity == CLASS_4_3 ? SIDE_RIGHT : SIDE_LEFT];
    *breaking = side->samples;
    return side->sample_count ? TRUTH_NO : TRUTH_UNKNOWN;
}

void diagnosis_clear(Diagnosis *diagnosis) {
    g_clear_pointer(&diagnosis->certificate, json_decref);
    g_clear_pointer(&diagnosis->multipliers, multipliers_free);
    defect_clear(&diagnosis->defect);
    critical_pairs_clear(&diagnosis->critical);
}

const char *normalisation_name(Normalisation normalisation) {
    static const char *const names[] = {[NORMALISATION_UNKNOWN] = "unknown",
                                        [NORMALISATION_REFUTED] = "refuted",
                                        [NORMALISATION_CHECKED] = "checked",
                                        [NORMALISATION_PROVED] = "proved"};
    return names[normalisation];
}
