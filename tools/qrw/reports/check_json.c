#include "engine/class/bounds.h"
#include "tools/qrw/output/json.h"
#include "tools/qrw/reports/check_report.h"

static json_t *json_of_triple(const System *system, const Triple *triple) {
    return json_of_word(system->alphabet, (Span){triple->letters, 3});
}

static json_t *json_of_side(const Check *report, const ClassSide *side) {
    json_t *samples = json_array();
    for (size_t i = 0; i < side->sample_count; i++)
        json_array_append_new(samples, json_of_triple(report->whole, &side->samples[i]));
    return json_pack("{so so}", "count",
                     report->diagnosis.theorem ? json_null() : json_of_count(side->needing),
                     "triples", samples);
}

static json_t *json_of_words(const System *system, const Word *words, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_of_word(system->alphabet, word_span(&words[i])));
    return array;
}

static json_t *json_of_critical_pairs(const System *system, const GArray *unjoined) {
    json_t *array = json_array();
    for (unsigned i = 0; unjoined && i < unjoined->len; i++) {
        const CriticalPair *pair = &g_array_index(unjoined, CriticalPair, i);
        json_array_append_new(array,
                              json_pack("{so s[ii] s[ii] so so}", "word",
                                        json_of_word(system->alphabet, word_span(&pair->word)),
                                        "positions", 1, (int)pair->steps[1].position + 1, "rules",
                                        (int)pair->steps[0].rule + 1, (int)pair->steps[1].rule + 1,
                                        "results", json_of_words(system, pair->results, 2), "joins",
                                        json_of_truth(pair->apart ? TRUTH_NO : TRUTH_UNKNOWN)));
    }
    return array;
}

static void set_property(json_t *result, json_t *counterexamples, const char *key, Truth holds,
                         RuleId culprit) {
    json_set(result, key, json_of_truth(holds));
    if (culprit != NO_RULE)
        json_set(counterexamples, key, json_pack("{so}", "rule", json_of_count(culprit + 1)));
}

static void set_domino(json_t *result, json_t *counterexamples, const char *key,
                       const Check *report, ClassIdentity identity) {
    const Triple *breaking = NULL;
    Truth holds = diagnosis_domino(&report->diagnosis, identity, &breaking);
    json_set(result, key, json_of_truth(holds));
    if (holds == TRUTH_NO)
        json_set(counterexamples, key,
                 json_pack("{so}", "word", json_of_triple(report->whole, breaking)));
}

static void set_class(json_t *result, const Check *report) {
    const ClassSide *sides = report->diagnosis.scan.sides;
    json_t *class =
        diagnosis_has_class(&report->diagnosis)
            ? json_pack("[ii]", (int)sides[SIDE_LEFT].length, (int)sides[SIDE_RIGHT].length)
            : json_null();
    bool is_least = diagnosis_has_least_class(&report->diagnosis);
    json_set(result, "class", is_least ? json_incref(class) : json_null());
    json_set(result, "class_at_most", class);
    json_set(result, "theorem", json_of_text(report->diagnosis.theorem));
    if (!is_least)
        return;
    json_set(result, "class_needed_by",
             json_pack("{so so}", "left", json_of_side(report, &sides[SIDE_LEFT]), "right",
                       json_of_side(report, &sides[SIDE_RIGHT])));
}

static void set_structure(json_t *result, json_t *counterexamples, const Check *report) {
    static const char *const sides[] = {
        [CLASS_4_3] = "left", [CLASS_3_4] = "right", [CLASS_3_3] = "both"};
    const LeftWeighting *weighting = &report->structure.weighting;
    json_set(result, "left_weighted", json_of_truth(weighting->holds));
    if (weighting->holds == TRUTH_NO)
        json_set(counterexamples, "left_weighted",
                 json_pack("{so}", "word",
                           json_of_word(report->whole->alphabet, (Span){weighting->pair, 2})));
    json_set(result, "garside", json_of_text(garside_name(report->structure.garside)));
    json_set(result, "fellow_traveller", json_of_text(sides[report->diagnosis.identity]));
    json_set(result, "normal_words", json_of_texts(report->normal_words));
}

json_t *check_report_json(const Check *report) {
    const Diagnosis *diagnosis = &report->diagnosis;
    const System *whole = report->whole;
    const Defect *defect = &diagnosis->defect;
    json_t *result = json_result_new(report->system), *counterexamples = json_object();
    json_set(result, "letters", json_of_count(report->letters));
    json_set(result, "rules", json_of_count(report->rules));
    set_property(result, counterexamples, "quadratic",
                 truth_of(report->faults.not_quadratic == NO_RULE), report->faults.not_quadratic);
    set_property(result, counterexamples, "length_preserving", report->keeps_length,
                 report->faults.changes_length);
    set_property(result, counterexamples, "reduced", faults_reduced(&report->faults),
                 MIN(report->faults.reducible_left, report->faults.reducible_right));
    json_set(result, "neutral",
             json_of_text(report->neutral == NO_LETTER
                              ? NULL
                              : alphabet_name(whole->alphabet, report->neutral)));
    json_set(result, "neutral_declared", json_boolean(whole->neutral != NO_LETTER));
    json_set(result, "normalisation", json_string(normalisation_name(diagnosis->normalisation)));
    bool has_length = diagnosis->checked_length && diagnosis->normalisation != NORMALISATION_PROVED;
    json_set(result, "checked_length",
             has_length ? json_of_count(diagnosis->checked_length) : json_null());
    if (defect->found)
        json_set(counterexamples, "normalisation",
                 json_pack("{so so}", "word",
                           json_of_word(whole->alphabet, word_span(&defect->word)), "normal_forms",
                           json_of_words(whole, defect->forms, defect->form_count)));
    set_class(result, report);
    set_domino(result, counterexamples, "left_domino", report, CLASS_4_3);
    set_domino(result, counterexamples, "right_domino", report, CLASS_3_4);
    set_structure(result, counterexamples, report);
    json_set(result, "confluent", json_of_truth(diagnosis->confluent));
    json_set(result, "critical_pairs", json_of_critical_pairs(whole, diagnosis->critical.unjoined));
    json_set(result, "terminates",
             json_of_truth(diagnosis_terminates(diagnosis)        ? TRUTH_YES
                           : defect->found && !defect->form_count ? TRUTH_NO
                                                                  : TRUTH_UNKNOWN));
    json_set(result, "bound", json_of_text(bound_name(diagnosis->identity)));
    json_set(result, "counterexamples", counterexamples);
    json_set_stop(result, diagnosis->stop);
    return result;
}
