#include "engine/class/bounds.h"
#include "engine/class/four_letters.h"
#include "engine/facts/facts.h"
#include "engine/facts/structure.h"
#include "engine/facts/theorem.h"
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

static bool terminates(System *system) {
    Budget budget = test_budget(1);
    g_autoptr(Facts) facts = facts_new(system);
    return facts_termination(facts, EFFORT_BRIEF, &budget)->terminates == TRUTH_YES;
}

static void check_claims(System *system, const Diagnosis *diagnosis, size_t p) {
    g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, p, ORDER_ALL);
    bool ends = terminates(system);
    for (unsigned node = 0; graph && node < graph->words->len; node++) {
        if (ends)
            assert_true(graph->longest[node] != ORACLE_ENDLESS &&
                        graph->longest[node] <= bound_of_class(diagnosis->identity, p));
        if (diagnosis->confluent == TRUTH_YES || p <= diagnosis->checked_length)
            assert_in_range(oracle_normal_form_count(system, graph->words->pdata[node]),
                            !diagnosis->may_not_normalise, 1);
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
        assert_true(!terminates(system) || diagnosis.confluent != TRUTH_UNKNOWN);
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
        {"a>bab", NORMALISATION_REFUTED, TRUTH_YES, false, 0},
        {"aa>cb,bb>ca,cc>ba", NORMALISATION_REFUTED, TRUTH_NO, false, 3}};
    Budget budget = test_budget(2);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_from_text(3, cases[i].rules);
        g_auto(Diagnosis) diagnosis = diagnose(system, 5, &budget);
        assert_int_equal(diagnosis.normalisation, cases[i].normalisation);
        assert_int_equal(diagnosis.confluent, cases[i].confluent);
        assert_int_equal(terminates(system), cases[i].terminates);
        assert_int_equal(diagnosis.defect.word.length, cases[i].defect_length);
    }
    g_autoptr(System) system = built_in_listed("cycle44");
    g_auto(Diagnosis) diagnosis = diagnose(system, 5, &budget);
    assert_true(diagnosis.normalisation == NORMALISATION_PROVED && diagnosis.multipliers);
}

static void the_theorem_agrees_with_the_scan(void **state) {
    (void)state;
    const char *names[] = {"lex:1",     "lex:4",       "ladder:2",  "ladder:5",     "braid:4",
                           "artin:~A2", "absorbing:2", "plactic:3", "dual-braid:4", "torus:2,3"};
    Budget budget = test_budget(1);
    unsigned least = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(System) system = built_in_listed(names[i]);
        g_auto(Diagnosis) scanned = diagnose(system, 0, &budget);
        g_auto(Diagnosis) known = theorem_diagnose(system);
        least += diagnosis_has_least_class(&known);
        for (unsigned side = 0; side < 2; side++) {
            const ClassSide *bound = &known.scan.sides[side];
            assert_true(scanned.scan.sides[side].length <= bound->length);
            assert_int_equal(scanned.scan.sides[side].length == bound->length, bound->sample_count);
        }
        Structure found = structure_find(system, &scanned), told = structure_find(system, &known);
        assert_true(!told.garside || (told.garside == found.garside && told.delta == found.delta));
        assert_true(told.weighting.holds == TRUTH_UNKNOWN ||
                    told.weighting.holds == found.weighting.holds);
    }
    assert_true(least > G_N_ELEMENTS(names) / 2);
}

static bool has_four_letter_defect(const System *system) {
    g_autoptr(GPtrArray) words = oracle_all_words(system, 4);
    for (unsigned i = 0; i < words->len; i++)
        if (oracle_normal_form_count(system, words->pdata[i]) != 1)
            return true;
    return false;
}

// Few random tables have a defect that no triple shows, so these are near three that cycle.
static void candidates_show_every_defect_of_four_letters(void **state) {
    (void)state;
    const char *origins[] = {"aa>ab,ba>ab,bb>bc,ca>ab,cb>ab,cc>ac",
                             "aa>ba,ab>ba,ac>ba,bb>cb,bc>ba,cc>ca",
                             "ac>ab,ad>aa,ba>aa,bc>aa,bd>cc,ca>da,cd>aa"};
    Budget budget = test_budget(1);
    unsigned outcomes[2] = {0};
    for (unsigned round = 0; round < test_rounds(600); round++) {
        Rng rng = rng_new(13, round);
        char rules[100];
        g_strlcpy(rules, origins[round / 3 % 3], sizeof rules);
        for (unsigned change = 0; change < round % 3; change++) {
            size_t at = 6 * rng_below(&rng, (uint32_t)strlen(rules) / 6 + 1) + 3 + round / 9 % 2;
            rules[at] = (char)('a' + rng_below(&rng, 4));
        }
        g_autoptr(System) system = system_from_text(4, rules);
        if (faults_find(system, &budget).reducible_right != NO_RULE ||
            !triples_scan(system->table, &budget).agree)
            continue;
        Defect defect = {0};
        assert_int_equal(four_letters_check(system->table, &budget, &defect), STOP_NONE);
        assert_int_equal(defect.found, has_four_letter_defect(system));
        if (defect.found)
            check_defect(system, &defect);
        outcomes[defect.found]++;
        defect_clear(&defect);
    }
    assert_true(outcomes[false] && outcomes[true]);
}

static void repeated_rules_add_no_pairs(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    g_autoptr(System) system = system_from_text(3, "aab>c,aab>c,aab>c,aab>b");
    g_auto(Diagnosis) diagnosis = diagnose(system, 0, &budget);
    assert_int_equal(diagnosis.critical.examined, 1);
    assert_int_equal(g_array_index(diagnosis.critical.unjoined, CriticalPair, 0).steps[1].rule, 3);
    assert_int_equal(diagnosis.faults.reducible_left, 0);
}

static void a_spent_budget_leaves_the_diagnosis_unknown(void **state) {
    (void)state;
    g_autoptr(GString) text = g_string_new("ba>ab");
    for (unsigned i = 0; i < 3000; i++)
        g_string_append(text, ",ba>ab");
    g_autoptr(System) system = system_from_text(2, text->str);
    Budget budget = test_budget(1);
    budget.deadline = 1;
    g_auto(Diagnosis) diagnosis = diagnose(system, 0, &budget);
    assert_int_equal(diagnosis.stop, STOP_TIME);
    assert_int_equal(faults_reduced(&diagnosis.faults), TRUTH_UNKNOWN);
    assert_int_equal(diagnosis.normalisation, NORMALISATION_UNKNOWN);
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
        cmocka_unit_test(the_theorem_agrees_with_the_scan),
        cmocka_unit_test(repeated_rules_add_no_pairs),
        cmocka_unit_test(a_spent_budget_leaves_the_diagnosis_unknown),
        cmocka_unit_test(candidates_show_every_defect_of_four_letters),
        cmocka_unit_test(known_diagnoses),
        cmocka_unit_test(bounds_fail_one_step_past_the_theorem),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
