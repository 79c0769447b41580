// Upper bounds and their certificates, against exact worst cases.
#include "engine/base/polynomial.h"
#include "engine/core/neutral.h"
#include "engine/growth/upper.h"
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

enum {
    LONGEST_WORD = 5
};

static UpperBound *find(const System *system, unsigned degree, uint64_t work) {
    const Budget budget = test_budget(1);
    Stop stop = STOP_NONE;
    UpperBound *bound = upper_bound_find(system, degree, work, &budget, &stop);
    assert_int_equal(stop, STOP_NONE);
    assert_true(!bound || bound->degree <= degree);
    return bound;
}

static json_t *result_of(const UpperBound *bound) {
    json_t *coefficients = json_array();
    for (unsigned k = 0; k <= bound->degree; k++) {
        char text[200];
        gmp_snprintf(text, sizeof text, "%Qd", bound->coefficients[k]);
        json_array_append_new(coefficients, json_string(text));
    }
    return json_pack("{ss s{si so sO}}", "question", "growth", "upper", "degree", bound->degree,
                     "bound", coefficients, "certificate", bound->certificate);
}

static bool holds_on_short_words(const System *system, const UpperBound *bound) {
    for (size_t p = 1; p <= LONGEST_WORD; p++) {
        g_autoptr(OracleGraph) graph = oracle_graph_of_length(system, p, ORDER_ALL);
        const uint64_t most = MIN(upper_bound_at(bound, p), ORACLE_ENDLESS - 1);
        for (unsigned node = 0; graph && node < graph->words->len; node++)
            if (graph->longest[node] > most)
                return false;
    }
    return true;
}

// The same rules and one more, so that the certificate almost fits.
static System *with_another_rule(Rng *rng, const System *system) {
    const size_t letters = system_letter_count(system);
    g_autofree char *left = random_text(rng, letters, 2), *right = random_text(rng, letters, 2);
    g_autoptr(GString) text = g_string_new("");
    g_string_printf(text, "%s>%s", left, right);
    for (RuleId rule = 0; rule < system->rules->count; rule++) {
        g_autofree char *from = text_of(rules_left(system->rules, rule)),
                        *to = text_of(rules_right(system->rules, rule));
        g_string_append_printf(text, ",%s>%s", from, to);
    }
    return system_from_text((unsigned)letters, text->str);
}

// Returns for how many other systems the bound was false.
static unsigned assert_sound(Rng *rng, const System *system, const UpperBound *bound) {
    json_auto_t *result = result_of(bound);
    assert_true(holds_on_short_words(system, bound));
    assert_true(certified_accepts(system, result));
    unsigned refused = 0;
    for (unsigned attempt = 0; attempt < 3; attempt++) {
        g_autoptr(System) other = with_another_rule(rng, system);
        if (holds_on_short_words(other, bound))
            continue;
        refused++;
        assert_false(certified_accepts(other, result));
        for (unsigned i = 0; i < 4; i++) {
            json_auto_t *damaged = certified_damage(rng, result, "upper.certificate");
            assert_false(certified_accepts(other, damaged));
        }
    }
    return refused;
}

static void bounds_hold_and_false_ones_are_rejected(void **state) {
    (void)state;
    unsigned found = 0, tiled = 0, refused = 0;
    for (unsigned round = 0; round < test_rounds(150); round++) {
        Rng rng = rng_new(72, round);
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        g_autoptr(UpperBound) bound = find(system, 1 + rng_below(&rng, 4), UPPER_BRIEF_WORK / 2);
        if (!bound)
            continue;
        found++;
        tiled += json_integer_value(json_object_get(bound->certificate, "width")) > 1;
        refused += assert_sound(&rng, system, bound);
    }
    assert_true(found > 30 && tiled > 3 && refused > 20);
}

// The checker's polynomial is the engine's: a smaller claim fails, whatever is done to the weights.
static void assert_degree(System *given, unsigned degree, const char *spelled) {
    g_autoptr(System) system = given;
    g_autoptr(UpperBound) bound = find(system, degree, UPPER_FULL_WORK);
    assert_non_null(bound);
    assert_int_equal(bound->degree, degree);
    g_autofree char *text = polynomial_spell(bound->coefficients, bound->degree);
    if (spelled)
        assert_string_equal(text, spelled);
    json_auto_t *result = result_of(bound);
    assert_true(certified_accepts(system, result));
    mpq_div_2exp(bound->coefficients[degree], bound->coefficients[degree], 20);
    json_auto_t *smaller = result_of(bound);
    assert_false(certified_accepts(system, smaller));
    Rng rng = rng_new(73, degree);
    for (unsigned i = 0; i < 10; i++) {
        json_auto_t *damaged = certified_damage(&rng, smaller, "upper.certificate");
        assert_false(certified_accepts(system, damaged));
    }
}

static void families_have_their_degrees(void **state) {
    (void)state;
    assert_degree(built_in_listed("lex:5"), 2, "(p^2 - p)/2");
    assert_degree(built_in_listed("artin:~A2"), 2, "p^2 - p");
    assert_degree(built_in_listed("artin:~G2"), 2, NULL);
    assert_degree(built_in_listed("average:9"), 2, NULL);
    assert_degree(neutral_without(built_in_listed("chinese:4"), NULL), 2, NULL);
    assert_degree(built_in_listed("ladder:3"), 3, "(p^3 - p)/6");
    for (unsigned n = 4; n <= 7; n++) {
        g_autofree char *name = g_strdup_printf("ladder:%u", n);
        assert_degree(built_in_listed(name), n, NULL);
        g_autoptr(System) ladder = built_in_listed(name);
        assert_null(find(ladder, n - 1, UPPER_BRIEF_WORK));
    }
    assert_degree(system_from_text(2, "a>b"), 1, "p");
    assert_degree(system_from_text(3, "aa>ab,ac>ca,bb>ba,bc>ca"), 3, NULL); // needs tiles
}

static void stages_count_what_earlier_steps_add(void **state) {
    (void)state;
    // Each of the p steps a -> b may put up to p pairs out of order.
    g_autoptr(System) system = system_from_text(3, "a>b,bc>cb");
    const char *form = "{\"question\": \"growth\", \"upper\": {\"degree\": 2, \"bound\": [%s],"
                       "\"certificate\": {\"kind\": \"potential\", \"width\": 1, \"stages\": ["
                       "{\"unit\": 1, \"weights\": [[[\"a\"], 1]]},"
                       "{\"unit\": 1, \"weights\": [[[\"b\", \"c\"], 1]]}]}}}";
    g_autofree char *with = g_strdup_printf(form, "\"0\", \"1/2\", \"3/2\""),
                    *without = g_strdup_printf(form, "\"0\", \"1/2\", \"1/2\"");
    json_auto_t *sound = json_loads(with, 0, NULL), *unsound = json_loads(without, 0, NULL);
    assert_true(certified_accepts(system, sound));
    assert_false(certified_accepts(system, unsound));
    g_autoptr(System) lengthening = system_from_text(3, "a>bb,bc>cb");
    assert_false(certified_accepts(lengthening, sound));
}

static void values_saturate_and_a_stop_is_reported(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("lex:3");
    g_autoptr(UpperBound) bound = upper_bound_of_class(system);
    json_auto_t *result = result_of(bound);
    assert_true(certified_accepts(system, result));
    assert_int_equal(upper_bound_at(bound, 1), 0);
    assert_int_equal(upper_bound_at(bound, 100000), 4999950000);
    assert_int_equal(upper_bound_at(bound, (size_t)1 << 40), UINT64_MAX);
    Budget budget = test_budget(1);
    budget.memory = 1;
    Stop stop = STOP_NONE;
    assert_null(upper_bound_find(system, 2, UINT64_MAX, &budget, &stop));
    assert_int_equal(stop, STOP_MEMORY);
}

// Stages of degree 2 alone give the leading coefficient 12, and the truth is 1/120.
static void a_large_first_stage_gives_small_coefficients(void **state) {
    (void)state;
    g_autoptr(System) ladder = built_in_listed("ladder:5");
    const Budget budget = test_budget(1);
    Stop stop = STOP_NONE;
    g_autoptr(UpperBound) bound = upper_bound_find(ladder, 5, UPPER_FULL_WORK, &budget, &stop);
    assert_int_equal(bound->degree, 5);
    assert_true(mpq_cmp_ui(bound->coefficients[5], 1, 1) < 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_first_stage_gives_small_coefficients),
        cmocka_unit_test(bounds_hold_and_false_ones_are_rejected),
        cmocka_unit_test(families_have_their_degrees),
        cmocka_unit_test(stages_count_what_earlier_steps_add),
        cmocka_unit_test(values_saturate_and_a_stop_is_reported)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
