// The named types against known counts, against the braids, and one form of F against the other.
#include "systems/coxeter/artin.h"
#include "systems/coxeter/greedy.h"
#include "systems/families/family.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

static Roots *roots_of(const char *type) {
    CoxeterMatrix matrix;
    assert_true(coxeter_matrix_of_type(&matrix, type, type, NULL));
    Roots *roots = roots_new(&matrix, type, NULL);
    assert_non_null(roots);
    return roots;
}

// An affine group has as many small roots as its finite part has roots of both signs.
static void roots_and_orders_are_the_classical_ones(void **state G_GNUC_UNUSED) {
    static const struct {
        const char *type;
        unsigned roots;
        uint64_t order; // 0 for infinite
    } cases[] = {{"A1", 1, 2},           {"A9", 45, 3628800},
                 {"B2", 4, 8},           {"C6", 36, 46080},
                 {"D4", 12, 192},        {"D7", 42, 322560},
                 {"E6", 36, 51840},      {"E7", 63, 2903040},
                 {"E8", 120, 696729600}, {"F4", 24, 1152},
                 {"G2", 6, 12},          {"H3", 15, 120},
                 {"H4", 60, 14400},      {"I2(2)", 2, 4},
                 {"I2(999)", 999, 1998}, {"I2(1000)", 1000, 2000},
                 {"~A1", 2, 0},          {"~A63", 4032, 0},
                 {"~B3", 18, 0},         {"~B7", 98, 0},
                 {"~C5", 50, 0},         {"~D4", 24, 0},
                 {"~D9", 144, 0},        {"~E6", 72, 0},
                 {"~E7", 126, 0},        {"~E8", 240, 0},
                 {"~F4", 48, 0},         {"~G2", 12, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Roots) roots = roots_of(cases[i].type);
        assert_int_equal(roots->count, cases[i].roots);
        assert_int_equal(roots->finite ? (uint64_t)roots_group_order(roots) : 0, cases[i].order);
    }
}

static void affine_families_have_their_known_sizes(void **state G_GNUC_UNUSED) {
    static const struct {
        const char *name;
        size_t letters;
    } cases[] = {{"artin:~A1", 3},   {"artin:~A4", 1296}, {"artin:~A5", 16807},
                 {"artin:~B3", 315}, {"artin:~C3", 317},  {"artin:~G2", 41}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = built_in(cases[i].name);
        assert_int_equal((size_t)alphabet_function(system->alphabet)->letter_count,
                         cases[i].letters);
    }
}

static void type_a_is_the_braid_monoid(void **state G_GNUC_UNUSED) {
    g_autoptr(System) artin = built_in_listed("artin:A3");
    g_autoptr(System) braid = built_in_listed("braid:4");
    assert_int_equal(system_letter_count(artin), system_letter_count(braid));
    for (Letter letter = 0; letter < system_letter_count(braid); letter++)
        assert_string_equal(alphabet_name(artin->alphabet, letter),
                            alphabet_name(braid->alphabet, letter));
    assert_true(span_equal(word_span(&artin->rules->sides), word_span(&braid->rules->sides)));
}

// The names of F(s t) and of the complement of s.
static char *describe(const PairFunction *function, const char *s_name, const char *t_name) {
    g_autofree void *s = g_malloc(function->element_size), *t = g_malloc(function->element_size);
    GString *text = g_string_new(NULL);
    assert_true(pair_function_find(function, s_name, s));
    function->ops->complement(function, s, t);
    function->ops->name(function, t, text);
    assert_true(pair_function_find(function, t_name, t));
    function->ops->apply(function, s, t);
    function->ops->name(function, s, g_string_append_c(text, ' '));
    function->ops->name(function, t, g_string_append_c(text, ' '));
    return g_string_free(text, FALSE);
}

static void permutations_agree_with_the_table(void **state G_GNUC_UNUSED) {
    static const char *const types[] = {"A4", "B4", "D5", "F4", "H3", "I2(7)"};
    Rng rng = rng_new(1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++) {
        g_autofree char *name = g_strconcat("artin:", types[i], NULL);
        g_autoptr(System) system = built_in(name);
        PairFunction *permutations = greedy_on_permutations(roots_of(types[i]));
        uint32_t count = (uint32_t)system_letter_count(system);
        for (unsigned round = 0; round < test_rounds(300); round++) {
            const char *s = alphabet_name(system->alphabet, rng_below(&rng, count));
            const char *t = alphabet_name(system->alphabet, rng_below(&rng, count));
            g_autofree char *actual = describe(permutations, s, t);
            g_autofree char *expected = describe(alphabet_function(system->alphabet), s, t);
            assert_string_equal(actual, expected);
        }
        pair_function_unref(permutations);
    }
}

static void assert_refused(const char *name, Budget budget, ErrorCode code, const char *cause) {
    g_autoptr(GError) error = NULL;
    assert_null(family_build(name, &budget, &error));
    assert_int_equal(error->code, code);
    assert_non_null(strstr(error->message, cause));
}

static void refusals_name_their_cause(void **state G_GNUC_UNUSED) {
    Budget budget = test_budget(1);
    assert_refused("artin:Q9", budget, ERROR_INPUT, "there is no Coxeter type 'Q9'");
    assert_refused("artin:~", budget, ERROR_INPUT, "there is no Coxeter type '~'");
    assert_refused("artin:E9", budget, ERROR_INPUT, "type E must be from 6 to 8, not '9'");
    assert_refused("artin:~F5", budget, ERROR_INPUT, "type ~F must be 4, not '5'");
    assert_refused("artin:I2(1001)", budget, ERROR_INPUT, "m from 2 to 1000");
    assert_refused("artin:~E7", budget, ERROR_LIMIT, "more than the limit of 300000");
    assert_refused("artin:~A4", (Budget){.memory = 10000}, ERROR_LIMIT, "does not fit in memory");
    atomic_bool interrupted = true;
    budget.interrupted = &interrupted;
    assert_refused("artin:~A4", budget, ERROR_LIMIT, "stopped (interrupt)");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(roots_and_orders_are_the_classical_ones),
        cmocka_unit_test(affine_families_have_their_known_sizes),
        cmocka_unit_test(type_a_is_the_braid_monoid),
        cmocka_unit_test(permutations_agree_with_the_table),
        cmocka_unit_test(refusals_name_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
