// The checker accepts what the engines prove, and nothing that the oracle shows to be false.
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

enum {
    LONGEST_WORD = 4
};

// What `check` says is proved must hold on all short words.
static bool is_true_of(const System *system, const json_t *result) {
    bool terminates = json_is_true(json_object_get(result, "terminates"));
    bool confluent = json_is_true(json_object_get(result, "confluent"));
    for (size_t p = 1; p <= LONGEST_WORD; p++) {
        g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, p, ORDER_ALL);
        for (unsigned node = 0; graph && node < graph->words->len; node++)
            if ((terminates && graph->longest[node] == ORACLE_ENDLESS) ||
                (confluent && oracle_normal_form_count(system, graph->words->pdata[node]) > 1))
                return false;
    }
    return true;
}

static System *draw(Rng *rng, unsigned round) {
    for (;;) {
        g_autoptr(System) system =
            random_system(rng, round % 2 ? KIND_IDEMPOTENT : round / 2 % KIND_COUNT);
        if (!system->shape.lengthens)
            return g_steal_pointer(&system);
        round++;
    }
}

static void proofs_are_accepted_and_false_ones_are_not(void **state) {
    (void)state;
    unsigned proved = 0, refused_as_false = 0, refused_as_damaged = 0;
    for (unsigned round = 0; round < test_rounds(150); round++) {
        Rng rng = rng_new(31, round);
        g_autoptr(System) system = draw(&rng, round);
        json_auto_t *result = certified_ask(system, "check", "p", "4", "threads", "1", NULL);
        if (!json_is_true(json_object_get(result, "terminates")))
            continue;
        proved++;
        assert_true(certified_accepts(system, result));
        for (unsigned attempt = 0; attempt < 8; attempt++) {
            g_autoptr(System) other = draw(&rng, round);
            json_auto_t *damaged = certified_damage(&rng, result, "certificates");
            refused_as_damaged += !certified_accepts(system, damaged);
            if (!is_true_of(other, result)) {
                assert_false(certified_accepts(other, result) || certified_accepts(other, damaged));
                refused_as_false++;
            }
        }
    }
    assert_true(proved > 30 && refused_as_false > 30 && refused_as_damaged > 30);
}

static void assert_refused_with(const System *system, const json_t *result, const char *key,
                                const char *value) {
    json_auto_t *changed = json_deep_copy(result);
    json_object_set_new(changed, key, json_loads(value, JSON_DECODE_ANY, NULL));
    assert_false(certified_accepts(system, changed));
}

static void claims_are_held_to_their_certificates(void **state) {
    (void)state;
    g_autoptr(System) ladder = built_in_listed("ladder:4");
    json_auto_t *result = certified_ask(ladder, "check", NULL);
    assert_true(certified_accepts(ladder, result));
    assert_refused_with(ladder, result, "class", "[3, 3]");
    assert_refused_with(ladder, result, "bound", "\"quadratic\"");
    assert_refused_with(ladder, result, "certificate", "null");
    assert_refused_with(ladder, result, "certificate", "{\"kind\": \"trust\"}");
    assert_refused_with(ladder, result, "certificate", "{\"kind\": \"class\", \"class\": [3, 3]}");
    assert_refused_with(ladder, result, "certificate", "{\"kind\": \"class\", \"class\": [4, 4]}");
    assert_refused_with(ladder, result, "certificates", "{}");
}

static void structure_is_held_to_the_table(void **state) {
    (void)state;
    static const char *const FORGERIES[][3] = {{"ladder:4", "garside", "\"yes\""},
                                               {"ladder:4", "left_weighted", "true"},
                                               {"ladder:4", "right_domino", "true"},
                                               {"ladder:4", "left_domino", "false"},
                                               {"ladder:4", "fellow_traveller", "\"both\""},
                                               {"ladder:4", "class_at_most", "[3, 3]"},
                                               {"ladder:4", "class", "\"(3,3)\""},
                                               {"braid:3", "garside", "\"no\""},
                                               {"braid:3", "delta", "\"s1\""},
                                               {"braid:3", "left_weighted", "false"},
                                               {"absorbing:2", "delta", "\"bbb\""},
                                               {"cycle44", "bound", "\"exponential\""},
                                               {"plactic:2", "garside", "\"yes\""}};
    for (size_t i = 0; i < G_N_ELEMENTS(FORGERIES); i++) {
        g_autoptr(System) system = built_in_listed(FORGERIES[i][0]);
        json_auto_t *result = certified_ask(system, "check", NULL);
        assert_true(certified_accepts(system, result));
        assert_refused_with(system, result, FORGERIES[i][1], FORGERIES[i][2]);
    }
}

static void the_bound_of_a_class_needs_its_certificate(void **state) {
    (void)state;
    g_autoptr(System) ladder = built_in_listed("ladder:3");
    json_auto_t *growth = certified_ask(ladder, "growth", NULL);
    assert_true(certified_accepts(ladder, growth));
    assert_refused_with(ladder, growth, "class_bound", "\"quadratic\"");
    assert_refused_with(ladder, growth, "certificate", "null");
    g_autoptr(System) longer = built_in_listed("ladder:9");
    json_auto_t *worst = certified_ask(longer, "worst", "p", "9", NULL);
    assert_true(certified_accepts(longer, worst));
    assert_refused_with(longer, worst, "certificate", "null");
}

// Each is written with ' for ", and is false of `ab -> ba, ba -> ab` or malformed.
static void forgeries_are_refused(void **state) {
    (void)state;
#define UPPER(certificate)                                                                         \
    "{'question': 'growth', 'upper': {'degree': 1, 'bound': [0, 1], 'certificate': " certificate   \
    "}}"
#define EXACT                                                                                      \
    "{'p': 2, 'steps': 1, 'method': 'bound', 'bounds': {'quadratic': 1, 'applies': 'quadratic'},"  \
    "'witness': {'kind': 'sequence', 'start': ['a', 'b'], 'positions': [1]}}"
    static const char *const FORGERIES[] = {
        "{'answer': 'YES', 'system': {'letters': [], 'rules': []}, 'certificate': {'kind': "
        "'order'}}",
        "{'question': 'hunt', 'system': {'letters': [], 'rules': []},"
        "'best': {'certificate': {'kind': 'class', 'class': [3, 3]}}}",
        "{'question': 'worst', 'results': [" EXACT "]}",
        "{'question': 'growth', 'infinite': false,"
        "'lower': {'degree': 0, 'certificate': {'kind': 'word-family', 'lemmas': []}}}",
        UPPER("{'kind': 'potential', 'width': 3, 'stages': []}"),
        UPPER("{'kind': 'potential', 'width': 1, 'stages': [{'unit': 0}]}"),
        UPPER("{'kind': 'potential', 'width': 1, 'stages': [{'unit': 1, 'weights': [[['a', 'b'], "
              "1]]},"
              "{'unit': 1, 'weights': [[['b', 'a'], 1]]}]}"),
        UPPER("{'kind': 'transducer', 'from': 'left', 'sweeps': 2}"),
        UPPER("{'kind': 'transducer', 'from': 'left', 'states': [{'window': []}, 1]}"),
        UPPER("{'kind': 'cancellation', 'products': []}"),
        UPPER("{'kind': 'critical-pairs', 'termination': {'kind': 'word-family', 'lemmas': []}}"),
        UPPER("{'kind': 'word-family', 'lemmas': [{'variable': 1, 'left': [], 'right': [],"
              "'state': [{'power': [], 'variable': 1}], 'moves': [{'lemma': 1, 'at': 1}]}]}")};
    g_autoptr(System) system = system_from_text(2, "ab>ba,ba>ab");
    for (size_t i = 0; i < G_N_ELEMENTS(FORGERIES); i++) {
        g_autofree char *text = g_strdelimit(g_strdup(FORGERIES[i]), "'", '"');
        json_auto_t *result = json_loads(text, 0, NULL);
        assert_non_null(result);
        if (certified_accepts(system, result))
            fail_msg("%s", text);
    }
}

static void a_coefficient_that_is_no_number_is_refused(void **state) {
    (void)state;
    g_autoptr(System) sorting = system_from_text(2, "ba>ab");
    json_auto_t *result = certified_ask(sorting, "growth", NULL);
    json_t *bound = json_object_get(json_object_get(result, "upper"), "bound");
    for (const char *const *text = (const char *[]){"x", "1/0", "", NULL}; *text; text++) {
        json_array_set_new(bound, 0, json_string(*text));
        assert_false(certified_accepts(sorting, result));
    }
}

static void a_rule_that_changes_nothing_does_not_terminate(void **state) {
    (void)state;
    g_autoptr(System) sorting = system_from_text(2, "ba>ab");
    g_autoptr(System) idle = system_from_text(2, "ba>ab,aa>aa");
    json_auto_t *result = certified_ask(sorting, "termination", NULL);
    assert_true(certified_accepts(sorting, result));
    assert_false(certified_accepts(idle, result));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(proofs_are_accepted_and_false_ones_are_not),
        cmocka_unit_test(claims_are_held_to_their_certificates),
        cmocka_unit_test(structure_is_held_to_the_table),
        cmocka_unit_test(the_bound_of_a_class_needs_its_certificate),
        cmocka_unit_test(forgeries_are_refused),
        cmocka_unit_test(a_coefficient_that_is_no_number_is_refused),
        cmocka_unit_test(a_rule_that_changes_nothing_does_not_terminate)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
