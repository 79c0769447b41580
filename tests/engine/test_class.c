#include "engine/class/bounds.h"
#include "engine/class/diagnosis.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

// More than the steps of any triple of four letters that ends.
enum {
    ENDLESS_TRIPLE = 34
};

static unsigned needed(const System *system, const char *triple, unsigned side) {
    g_autoptr(GString) word = g_string_new(triple);
    unsigned count = 0;
    for (; count < ENDLESS_TRIPLE && !oracle_is_normal(system, word->str); count++)
        oracle_apply_at(system, word, (side + count) % 2);
    return count;
}

static void compare_side(const System *system, const GPtrArray *triples, unsigned side,
                         const ClassSide *found) {
    unsigned most = 0, counts[ENDLESS_TRIPLE + 1] = {0};
    for (unsigned i = 0; i < triples->len; i++) {
        unsigned count = needed(system, triples->pdata[i], side);
        counts[count]++;
        most = MAX(most, count);
    }
    assert_int_equal(found->length, most);
    if (!most)
        return;
    assert_int_equal(found->needing, counts[most]);
    assert_int_equal(found->sample_count, MIN(counts[most], SAMPLE_TRIPLES));
    for (size_t i = 0; i < found->sample_count; i++) {
        g_autofree char *sample = text_of((Span){found->samples[i].letters, 3});
        assert_int_equal(needed(system, sample, side), most);
    }
}

static bool sides_agree(const System *system, const char *triple) {
    g_autofree char *left = oracle_alternate(system, triple, 0, ENDLESS_TRIPLE);
    g_autofree char *right = oracle_alternate(system, triple, 1, ENDLESS_TRIPLE);
    return !strcmp(left, right) && oracle_is_normal(system, left);
}

static void triples_agree_with_the_oracle(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(1500); round++) {
        Rng rng = rng_new(11, round);
        Budget budget = test_budget(1 + round % 2);
        g_autoptr(System) system = random_system(&rng, KIND_IDEMPOTENT);
        if (!system->rules->count)
            continue;
        TripleScan scan = triples_scan(system->table, &budget);
        assert_int_equal(triples_identity(&scan), oracle_identity(system));
        g_autoptr(GPtrArray) triples = oracle_all_words(system, 3);
        unsigned agreeing = 0;
        while (agreeing < triples->len && sides_agree(system, triples->pdata[agreeing]))
            agreeing++;
        assert_int_equal(scan.agree, agreeing == triples->len);
        for (unsigned side = 0; scan.agree && side < 2; side++)
            compare_side(system, triples, side, &scan.sides[side]);
        g_autofree char *failed = text_of((Span){scan.failed.letters, 3});
        assert_true(scan.agree || !sides_agree(system, failed));
    }
}

static void check_defect(const System *system, const Defect *defect) {
    g_autofree char *word = text_of(word_span(&defect->word));
    g_autoptr(OracleGraph) graph = oracle_graph_from(system, word, ORDER_ALL);
    if (!graph)
        return;
    size_t count = oracle_normal_form_count(system, word);
    assert_int_equal(MIN(count, 2), defect->form_count);
    for (size_t i = 0; i < defect->form_count; i++) {
        g_autofree char *form = text_of(word_span(&defect->forms[i]));
        assert_true(oracle_is_normal(system, form));
        assert_true(g_ptr_array_find_with_equal_func(graph->words, form, g_str_equal, NULL));
    }
}

static void check_claims(const System *system, const Diagnosis *diagnosis, size_t p) {
    g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, p, ORDER_ALL);
    for (unsigned node = 0; graph && node < graph->words->len; node++) {
        if (diagnosis_terminates(diagnosis))
            assert_true(graph->longest[node] != ORACLE_ENDLESS &&
                        graph->longest[node] <= bound_of_class(diagnosis->identity, p));
        if (diagnosis->confluent == TRUTH_YES || p <= diagnosis->checked_length)
            assert_int_equal(oracle_normal_form_count(system, graph->words->pdata[node]), 1);
    }
}

static void check_unjoined(const System *system, const CriticalPair *pair) {
    g_autofree char *first = text_of(word_span(&pair->results[0]));
    g_autofree char *second = text_of(word_span(&pair->results[1]));
    g_autoptr(OracleGraph) one = oracle_graph_from(system, first, ORDER_ALL);
    g_autoptr(OracleGraph) two = oracle_graph_from(system, second, ORDER_ALL);
    for (unsigned i = 0; one && two && i < one->words->len; i++)
        assert_false(
            g_ptr_array_find_with_equal_func(two->words, one->words->pdata[i], g_str_equal, NULL));
}

static void every_claim_of_a_diagnosis_holds(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    for (unsigned round = 0; round < test_rounds(600); round++) {
        Rng rng = rng_new(12, round);
        g_autoptr(System) system =
            random_system(&rng, round % 2 ? KIND_IDEMPOTENT : round / 2 % KIND_COUNT);
        if (system->shape.lengthens && round % 5) // joining their critical pairs is slow
            continue;
        g_auto(Diagnosis) diagnosis = diagnose(system, 4, &budget);
        if (diagnosis.defect.found)
            check_defect(system, &diagnosis.defect);
        check_claims(system, &diagnosis, 3);
        check_claims(system, &diagnosis, 4);
        const GArray *unjoined = diagnosis.critical.unjoined;
        for (unsigned i = 0; unjoined && i < unjoined->len; i++)
            check_unjoined(system, &g_array_index(unjoined, CriticalPair, i));
        assert_true(!diagnosis.ordering || diagnosis.confluent != TRUTH_UNKNOWN);
    }
}

static void known_diagnoses(void **state) {
    (void)state;
    const struct {
        const char *rules;
        Normalisation normalisation;
        Truth confluent;
        bool terminates;
        size_t defect_length;
    } cases[] = {
        {"aa>ab,ba>ab,bb>bc,ca>ab,cb>ab,cc>ac", NORMALISATION_REFUTED, TRUTH_UNKNOWN, false, 4},
        {"cb>bc,ba>ab", NORMALISATION_REFUTED, TRUTH_NO, true, 3},
        {"ab>", NORMALISATION_REFUTED, TRUTH_YES, true, 0},
        {"aa>a", NORMALISATION_REFUTED, TRUTH_YES, true, 0},
        {"ab>ba,ab>cc", NORMALISATION_REFUTED, TRUTH_NO, true, 2},
        {"ba>ab", NORMALISATION_PROVED, TRUTH_YES, true, 0},
        {"", NORMALISATION_PROVED, TRUTH_YES, true, 0},
        {"a>bab", NORMALISATION_REFUTED, TRUTH_UNKNOWN, false, 0},
        {"aa>cb,bb>ca,cc>ba", NORMALISATION_REFUTED, TRUTH_NO, false, 3}};
    Budget budget = test_budget(2);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_from_text(3, cases[i].rules);
        g_auto(Diagnosis) diagnosis = diagnose(system, 5, &budget);
        assert_int_equal(diagnosis.normalisation, cases[i].normalisation);
        assert_int_equal(diagnosis.confluent, cases[i].confluent);
        assert_int_equal(diagnosis_terminates(&diagnosis), cases[i].terminates);
        assert_int_equal(diagnosis.defect.word.length, cases[i].defect_length);
    }
    g_autoptr(System) system = built_in_listed("cycle44");
    g_auto(Diagnosis) diagnosis = diagnose(system, 5, &budget);
    assert_true(diagnosis.normalisation == NORMALISATION_CHECKED && diagnosis.checked_length == 5);
}

static void bounds_fail_one_step_past_the_theorem(void **state) {
    (void)state;
    assert_true(bound_check(CLASS_3_3, 4, 6, NULL) && !bound_check(CLASS_3_3, 4, 7, NULL));
    assert_true(bound_check(CLASS_4_3, 4, 11, NULL) && !bound_check(CLASS_3_4, 4, 12, NULL));
    assert_true(bound_check(CLASS_OTHER, 4, UINT64_MAX, NULL));
    assert_false(bound_check(CLASS_4_3, 100, UINT64_MAX, NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triples_agree_with_the_oracle),
        cmocka_unit_test(every_claim_of_a_diagnosis_holds),
        cmocka_unit_test(known_diagnoses),
        cmocka_unit_test(bounds_fail_one_step_past_the_theorem),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
