// Transducers and left-cancellativity, against the oracle and before the checker.
#include "engine/core/neutral.h"
#include "engine/facts/check.h"
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

enum {
    PAIRS = 9,
    LONGEST_WORD = 4
};

static bool is_least_renaming(const unsigned *images) {
    const unsigned renamings[][3] = {{0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(renamings); i++) {
        const unsigned *to = renamings[i];
        unsigned renamed[PAIRS];
        for (unsigned pair = 0; pair < PAIRS; pair++)
            renamed[3 * to[pair / 3] + to[pair % 3]] =
                3 * to[images[pair] / 3] + to[images[pair] % 3];
        if (memcmp(renamed, images, sizeof renamed) < 0)
            return false;
    }
    return true;
}

static void add_if_triples_agree(GPtrArray *tables, const unsigned *images) {
    g_autoptr(GString) rules = g_string_new(NULL);
    for (unsigned pair = 0; pair < PAIRS; pair++)
        if (images[pair] != pair)
            g_string_append_printf(rules, "%s%c%c>%c%c", rules->len ? "," : "", 'a' + pair / 3,
                                   'a' + pair % 3, 'a' + images[pair] / 3, 'a' + images[pair] % 3);
    g_autoptr(System) system = system_from_text(3, rules->str);
    Budget budget = test_budget(1);
    if (rules->len && triples_scan(system->table, &budget).agree)
        g_ptr_array_add(tables, g_steal_pointer(&system));
}

// The idempotent tables on three letters, up to renaming, in which each triple has one normal form.
static int list_tables(void **state) {
    GPtrArray *tables = *state = g_ptr_array_new_with_free_func((GDestroyNotify)system_free);
    for (unsigned fixed = 1; fixed < 1 << PAIRS; fixed++) {
        unsigned normal[PAIRS], count = 0, images[PAIRS];
        for (unsigned pair = 0; pair < PAIRS; pair++)
            if (fixed >> pair & 1)
                normal[count++] = pair;
        for (unsigned rank = 0; count && rank < words_of_length(count, PAIRS - count); rank++) {
            for (unsigned pair = 0, rest = rank; pair < PAIRS; pair++) {
                images[pair] = fixed >> pair & 1 ? pair : normal[rest % count];
                rest /= fixed >> pair & 1 ? 1 : count;
            }
            if (is_least_renaming(images))
                add_if_triples_agree(tables, images);
        }
    }
    return 0;
}

static int free_tables(void **state) {
    g_ptr_array_unref(*state);
    return 0;
}

// Some normal word that `text` reaches, or NULL.
static char *plain_form(const System *system, const char *text) {
    g_autoptr(OracleGraph) graph = oracle_graph_from(system, text, ORDER_ALL);
    for (unsigned i = 0; i < graph->words->len; i++)
        if (oracle_is_normal(system, graph->words->pdata[i]))
            return g_strdup(graph->words->pdata[i]);
    return NULL;
}

static void compare_with_oracle(const System *system, const Multipliers *multipliers, Rng *rng) {
    Budget budget = test_budget(1);
    for (size_t length = 0; length <= 6; length++) {
        g_autofree char *text = random_text(rng, 3, length);
        g_autofree char *form = plain_form(system, text);
        g_auto(Word) word = word_of(text);
        assert_int_equal(multipliers_normalise(multipliers, &word, &budget), STOP_NONE);
        assert_word_is(&word, form);
        assert_int_equal(oracle_normal_form_count(system, text), 1);
    }
}

static json_t *claim_of_confluence(json_t *certificate) {
    return json_pack("{ss so}", "question", "normalize", "certificate", certificate);
}

static void every_table_on_three_letters_is_settled(void **state) {
    const GPtrArray *tables = *state;
    Budget budget = test_budget(1);
    Rng rng = rng_new(51, 0);
    unsigned proved = 0, refuted = 0;
    json_auto_t *last_proof = NULL;
    json_auto_t *sweeps = claim_of_confluence(
        json_pack("{ss ss si}", "kind", "transducer", "from", "left", "sweeps", 2));
    for (unsigned i = 0; i < tables->len; i++) {
        const System *system = tables->pdata[i];
        g_auto(Diagnosis) diagnosis = diagnose(system, 3, &budget);
        if (diagnosis.identity)
            continue;
        if (diagnosis.normalisation == NORMALISATION_REFUTED) {
            g_autofree char *word = text_of(word_span(&diagnosis.defect.word));
            assert_int_not_equal(oracle_normal_form_count(system, word), 1);
            assert_false(certified_accepts(system, sweeps));
            assert_false(last_proof && certified_accepts(system, last_proof));
            refuted++;
            continue;
        }
        assert_int_equal(diagnosis.normalisation, NORMALISATION_PROVED);
        proved++;
        if (!diagnosis.multipliers)
            continue;
        compare_with_oracle(system, diagnosis.multipliers, &rng);
        json_decref(last_proof);
        last_proof = claim_of_confluence(json_incref(diagnosis.certificate));
        assert_true(certified_accepts(system, last_proof));
    }
    assert_int_equal(proved, 195);
    assert_int_equal(refuted, 278);
}

// These maps are mostly no normalisations, and may differ from one already on a triple.
static void transducers_of_other_maps_are_refused(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    unsigned two_forms = 0;
    for (unsigned round = 0; round < test_rounds(300); round++) {
        Rng rng = rng_new(52, round);
        g_autoptr(System) system = random_system(&rng, KIND_IDEMPOTENT);
        if (!system_map(system))
            continue;
        Defect defect = {0}, unused = {0};
        Multipliers *proof = confluence_prove(system->table, &budget, &defect, &(Stop){0});
        g_clear_pointer(&proof, multipliers_free);
        g_autofree char *word = text_of(word_span(&defect.word));
        assert_true(!defect.found || oracle_normal_form_count(system, word) != 1);
        Multipliers wrong = {.map = {system->table, round % 2}};
        wrong.windows =
            transducer_new(wrong.map, &(Work){.most = 4096, .budget = &budget}, &unused);
        json_auto_t *claim = claim_of_confluence(multipliers_certificate(&wrong, system));
        assert_true(!defect.found || !certified_accepts(system, claim));
        two_forms += wrong.windows && defect.form_count == 2;
        g_clear_pointer(&wrong.windows, transducer_free);
        defect_clear(&defect);
        defect_clear(&unused);
    }
    assert_true(two_forms > 20);
}

static void damaged_transducers_are_refused(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("cycle44");
    json_auto_t *result = certified_ask(system, "check", NULL);
    assert_true(certified_accepts(system, result));
    unsigned refused = 0, rounds = test_rounds(200);
    for (unsigned round = 0; round < rounds; round++) {
        Rng rng = rng_new(53, round);
        json_auto_t *damaged = certified_damage(&rng, result, "certificate");
        refused += !certified_accepts(system, damaged);
    }
    assert_true(refused > rounds * 3 / 4);
}

static bool cancels_on_short_words(const System *system) {
    g_autoptr(GHashTable) products = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) words = oracle_all_words(system, LONGEST_WORD);
    for (unsigned i = 0; i < words->len; i++) {
        const char *word = words->pdata[i];
        if (!oracle_is_normal(system, word + 1))
            continue;
        g_autofree char *form = plain_form(system, word);
        if (!g_hash_table_add(products, g_strdup_printf("%c%s", word[0], form)))
            return false;
    }
    return true;
}

static json_t *claim_of_cancellation(bool holds, json_t *certificate) {
    return json_pack("{ss sb s{so}}", "question", "check", "left_cancellative", holds,
                     "certificates", "left_cancellative", certificate);
}

// Where it fails, neither form of proof may pass.
static void assert_cancellation_is_right(const System *system, const Check *check) {
    const Cancellation *found = &check->cancellation;
    bool holds = found->holds == TRUTH_YES;
    json_auto_t *claim = claim_of_cancellation(holds, json_incref(found->certificate));
    json_auto_t *opposite = claim_of_cancellation(!holds, json_incref(found->certificate));
    assert_true(certified_accepts(system, claim));
    assert_false(certified_accepts(system, opposite));
    if (holds) {
        assert_true(cancels_on_short_words(system));
        return;
    }
    json_t *bare = json_pack("{ss sO}", "kind", "cancellation", "normalisation",
                             check->diagnosis->certificate);
    json_auto_t *forged = claim_of_cancellation(true, bare);
    assert_false(certified_accepts(system, forged));
    Budget budget = test_budget(1);
    g_autoptr(Transducer) windows = transducer_new(
        (SidedMap){system->table, false}, &(Work){.most = 4096, .budget = &budget}, &(Defect){0});
    if (windows)
        json_object_set_new(bare, "states", transducer_states(windows, system));
    assert_false(certified_accepts(system, forged));
}

static void cancellation_agrees_with_the_oracle(void **state) {
    const GPtrArray *tables = *state;
    Budget budget = test_budget(1);
    unsigned counts[2] = {0}, with_neutral = 0;
    for (unsigned i = 0; i < tables->len; i++) {
        System *system = tables->pdata[i];
        system->neutral = neutral_find(system);
        g_autoptr(Facts) facts = facts_new(system);
        g_auto(Check) check = {0};
        if (facts_class(facts, &budget, NULL) & CLASS_4_3) {
            check_system(facts, 3, &budget, &check);
            assert_int_not_equal(check.cancellation.holds, TRUTH_UNKNOWN);
            assert_cancellation_is_right(system, &check);
            counts[check.cancellation.holds == TRUTH_YES]++;
            with_neutral += system->neutral != NO_LETTER;
        }
    }
    assert_true(counts[0] > 50 && counts[1] > 50 && with_neutral > 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_table_on_three_letters_is_settled),
                                       cmocka_unit_test(transducers_of_other_maps_are_refused),
                                       cmocka_unit_test(damaged_transducers_are_refused),
                                       cmocka_unit_test(cancellation_agrees_with_the_oracle)};
    return cmocka_run_group_tests(tests, list_tables, free_tables);
}
