// What the engine relies on in a pair function, and what the families refuse.
#include "engine/class/triples.h"
#include "systems/families/family.h"
#include "tests/support/names.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

static const char *const LISTED[] = {
    "abelian:1",    "abelian:5", "braid:1",     "braid:4",     "dual-braid:1", "dual-braid:2",
    "dual-braid:6", "torus:2",   "torus:5,2,2", "torus:250,7", "absorbing:1",  "absorbing:2",
    "absorbing:70", "plactic:1", "plactic:6",   "chinese:1",   "chinese:2",    "chinese:7"};

// With letters whose products soon give all sorts of others.
static const char *const OPEN[][2] = {
    {"abelian:64", "a1 a2 a63 a64"},
    {"abelian:1000", "a1 a64 a65 a1000"},
    {"dual-braid:30", "a1_30 a2_7 a7_19 a5_12 a12_13 a3_29"},
    {"dual-braid:255", "a1_255 a254_255 a100_200 a150_254"},
    {"torus:250,250,250,250,250,250,250,250,250,250,250,250,250,250,250,250,250,3", "a1 a17 a18"},
    {"plactic:1000", "c1 c64 c65 c128 c999 c1000"},
    {"klein", "a b bbba abb"},
};

static void check_name(const System *system, Letter letter) {
    const char *name = alphabet_name(system->alphabet, letter);
    assert_int_equal(alphabet_find(system->alphabet, name, strlen(name)), letter);
    assert_name_is_made_of_atoms(system->alphabet, name);
}

static Letter complement_of(const System *system, Letter s) {
    const PairFunction *function = alphabet_function(system->alphabet);
    g_autofree void *t = g_malloc(function->element_size);
    function->ops->complement(function, alphabet_element(system->alphabet, s), t);
    return alphabet_intern_element(system->alphabet, t);
}

static void apply(const System *system, Letter pair[2]) {
    const PairFunction *function = alphabet_function(system->alphabet);
    g_autofree void *s =
        g_memdup2(alphabet_element(system->alphabet, pair[0]), function->element_size);
    g_autofree void *t =
        g_memdup2(alphabet_element(system->alphabet, pair[1]), function->element_size);
    function->ops->apply(function, s, t);
    pair[0] = alphabet_intern_element(system->alphabet, s);
    pair[1] = alphabet_intern_element(system->alphabet, t);
}

static void assert_image(const System *system, Letter s, Letter t, Letter first, Letter second) {
    Letter pair[2] = {s, t};
    apply(system, pair);
    assert_int_equal(pair[0], first);
    assert_int_equal(pair[1], second);
}

static void check_letter(const System *system, Letter s) {
    const PairFunction *function = alphabet_function(system->alphabet);
    check_name(system, s);
    assert_image(system, system->neutral, s, s, system->neutral);
    assert_image(system, s, system->neutral, s, system->neutral);
    if (!function->ops->complement)
        return;
    Letter delta = complement_of(system, system->neutral), t = complement_of(system, s),
           twisted = s;
    assert_image(system, s, t, delta, system->neutral);
    assert_image(system, s, delta, delta, complement_of(system, t));
    assert_true(function->twist_order > 0);
    for (unsigned i = 0; i < 2 * function->twist_order; i++)
        twisted = complement_of(system, twisted);
    assert_int_equal(twisted, s);
}

static void listed_families_keep_their_promises(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    for (size_t i = 0; i < G_N_ELEMENTS(LISTED); i++) {
        g_autoptr(System) system = built_in_listed(LISTED[i]);
        const PairFunction *function = alphabet_function(system->alphabet);
        assert_true(function->letter_count == (double)system_letter_count(system));
        assert_string_equal(alphabet_name(system->alphabet, 0), "1");
        for (Letter s = 0; s < system_letter_count(system); s++)
            check_letter(system, s);
        assert_true(pair_table_is_idempotent(system->table));
        TripleScan scan = triples_scan(system->table, &budget);
        assert_true(scan.agree);
        assert_int_equal(triples_identity(&scan) & function->known_class, function->known_class);
    }
}

static void check_class_3_3(const System *system, const Letter triple[3]) {
    Letter left[3], right[3];
    memcpy(left, triple, sizeof left);
    memcpy(right, triple, sizeof right);
    for (size_t step = 0; step < 3; step++) {
        apply(system, left + step % 2);
        apply(system, right + 1 - step % 2);
    }
    assert_memory_equal(left, right, sizeof left);
}

static void open_families_keep_their_promises(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(OPEN); i++) {
        g_autoptr(System) system = built_in(OPEN[i][0]);
        assert_true(alphabet_is_open(system->alphabet));
        assert_int_equal(alphabet_function(system->alphabet)->known_class, CLASS_3_3);
        g_auto(GStrv) seeds = g_strsplit(OPEN[i][1], " ", -1);
        for (char **seed = seeds; *seed; seed++)
            assert_int_not_equal(alphabet_find(system->alphabet, *seed, strlen(*seed)), NO_LETTER);
        for (unsigned round = 0; round < test_rounds(100); round++) {
            Letter triple[3];
            for (size_t k = 0; k < 3; k++)
                triple[k] = rng_below(&rng, (uint32_t)system_letter_count(system));
            check_class_3_3(system, triple);
            check_letter(system, triple[0]);
        }
    }
}

static void other_words_are_no_names(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"abelian:3", "a0 a4 a2a1 a1a1 a01 a"},
        {"dual-braid:30", "a1_1 a2_1 a1_31 a1_3a2_4 a1_3a2_3 a1_2a1_3 a2_3a1_2 a1_ a30_30"},
        {"torus:2,3", "a3 a1a2 a2a2a2 a1a1a1"},
        {"absorbing:2", "aa ab ba bbbb c"},
        {"klein", "bab aab baa aaa c"},
        {"plactic:3", "c c0 c4 c12 c11 c2_1"},
        {"plactic:20", "c21 c1_2 c2_2 c2_ c321"},
        {"chinese:3", "aa cc ab d da bbb 1a"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = built_in(cases[i][0]);
        g_auto(GStrv) words = g_strsplit(cases[i][1], " ", -1);
        assert_int_equal(alphabet_find(system->alphabet, "", 0), NO_LETTER);
        for (char **word = words; *word; word++)
            assert_int_equal(alphabet_find(system->alphabet, *word, strlen(*word)), NO_LETTER);
    }
}

static void bad_parameters_are_refused_with_the_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"braid:0", "the number of strands must be a whole number from 1 to 255, not '0'"},
        {"dual-braid:256", "the number of strands must be a whole number from 1 to 255, not '256'"},
        {"abelian:-1", "the number of generators must be a whole number from 1 to 1000, not '-1'"},
        {"plactic:3x", "the number of generators must be a whole number from 1 to 1000, not '3x'"},
        {"chinese:27", "the number of generators must be a whole number from 1 to 26, not '27'"},
        {"absorbing:0", "the number of b's in a b^n must be a whole number from 1 to 999, not '0'"},
        {"torus:1,2", "each exponent must be a whole number from 2 to 250, not '1'"},
        {"torus:2,", "each exponent must be a whole number from 2 to 250, not ''"},
        {"torus", "torus:e1,...,en needs its parameter, as in torus:2,3"},
        {"klein:2", "klein takes no parameter"},
    };
    Budget budget = test_budget(1);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *expected = g_strjoin(": ", cases[i][0], cases[i][1], NULL);
        assert_null(family_build(cases[i][0], &budget, &error));
        assert_string_equal(error->message, expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(listed_families_keep_their_promises),
        cmocka_unit_test(open_families_keep_their_promises),
        cmocka_unit_test(other_words_are_no_names),
        cmocka_unit_test(bad_parameters_are_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
