// Tiling, the Knuth-Bendix order and the recursive path order.
#include "tests/support/certified.h"
#include "tests/support/proofs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

enum {
    WORK = 2000000
};

extern const Technique TECHNIQUE_WEIGHTS, TECHNIQUE_TILING, TECHNIQUE_KNUTH_BENDIX_ORDER,
    TECHNIQUE_RECURSIVE_PATH_ORDER, TECHNIQUE_DEPENDENCY_PAIRS, TECHNIQUE_DEPENDENCY_GRAPH;

static const ProofMove WEIGHTS[] = {{&TECHNIQUE_WEIGHTS, 0, false}, {0}};
static const ProofMove KNUTH_BENDIX[] = {{&TECHNIQUE_KNUTH_BENDIX_ORDER, 0, false}, {0}};
static const ProofMove PATHS[] = {{&TECHNIQUE_RECURSIVE_PATH_ORDER, 0, false}, {0}};
static const ProofMove TILES[] = {
    {&TECHNIQUE_TILING, 0, true}, {&TECHNIQUE_WEIGHTS, 0, false}, {0}};

static bool is_proved(const char *rules, const ProofMove *moves) {
    g_autoptr(System) system = system_from_text(26, rules);
    return proof_is_found(system, moves, WORK);
}

static bool accepts(const char *rules, const char *step) {
    g_autoptr(System) system = system_from_text(2, rules);
    json_auto_t *result =
        proof_result(json_pack("{ss s[ss] s[o]}", "kind", "termination", "letters", "a", "b",
                               "steps", json_loads(step, 0, NULL)));
    return certified_accepts(system, result);
}

static void tiles_tell_contexts_apart(void **state) {
    (void)state;
    assert_false(is_proved("aa>aba", WEIGHTS));
    assert_true(is_proved("aa>aba", TILES));
    assert_false(is_proved("ab>ba,ba>ab", TILES));
    assert_false(is_proved("b>,aa>aba", TILES));
    assert_in_range(proofs_check_random(TILES, WORK, 150), 30, UINT_MAX);
}

static void tiling_twice_sees_further(void **state) {
    (void)state;
    const ProofMove twice[] = {TILES[0], TILES[0], TILES[1], {0}};
    assert_false(is_proved("aaa>aabaa", TILES));
    assert_true(is_proved("aaa>aabaa", twice));
}

static void tiling_refuses_what_is_too_large(void **state) {
    (void)state;
    // Four tiles, and two rules of five letters.
    assert_true(is_proved("aa>aba", (ProofMove[]){{&TECHNIQUE_TILING, 14, true}, TILES[1], {0}}));
    assert_false(is_proved("aa>aba", (ProofMove[]){{&TECHNIQUE_TILING, 13, true}, TILES[1], {0}}));
}

static void a_weightless_letter_ranks_highest(void **state) {
    (void)state;
    assert_true(is_proved("ia>aii,ab>ba", KNUTH_BENDIX));
    assert_false(is_proved("a>ia", KNUTH_BENDIX));
    assert_false(is_proved("ab>bba", KNUTH_BENDIX));
    const char *step = "{\"technique\":\"knuth-bendix-order\",\"weights\":[1,0],\"ranks\":[1,0]}";
    assert_true(accepts(
        "a>b,b>", "{\"technique\":\"knuth-bendix-order\",\"weights\":[1,0],\"ranks\":[0,1]}"));
    assert_false(accepts("a>ba", step));
    assert_in_range(proofs_check_random(KNUTH_BENDIX, WORK, 150), 20, UINT_MAX);
}

static void paths_order_collection(void **state) {
    (void)state;
    assert_true(is_proved("ab>bba", PATHS));
    assert_true(is_proved("ab>cba,ac>ca,bc>cb", PATHS));
    assert_false(is_proved("ab>bbaa", PATHS));
    assert_in_range(proofs_check_random(PATHS, WORK, 150), 20, UINT_MAX);
}

static void all_three_apply_to_pairs(void **state) {
    (void)state;
    const ProofMove pairs = {&TECHNIQUE_DEPENDENCY_PAIRS, 0, true};
    const ProofMove graph = {&TECHNIQUE_DEPENDENCY_GRAPH, 0, false};
    const ProofMove lists[][5] = {{pairs, TILES[0], graph, WEIGHTS[0], {0}},
                                  {pairs, KNUTH_BENDIX[0], {0}},
                                  {pairs, PATHS[0], {0}}};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        assert_in_range(proofs_check_random(lists[i], WORK, 100), 15, UINT_MAX);
}

// The definition by the letters of the top rank: their number, then the pieces from the right.
// Here a letter's rank is its character, and `top` falls as the pieces get shorter.
static int compare_by_pieces(const char *left, const char *right) {
    g_autoptr(GPtrArray) kept = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (char top[] = "z"; top[0] >= 'a'; top[0]--) {
        g_autofree char *padded_left = g_strconcat(left, top, NULL);
        g_autofree char *padded_right = g_strconcat(right, top, NULL);
        char **lefts = g_strsplit(padded_left, top, 0), **rights = g_strsplit(padded_right, top, 0);
        g_ptr_array_add(kept, lefts);
        g_ptr_array_add(kept, rights);
        int count = (int)g_strv_length(lefts);
        if (count != (int)g_strv_length(rights))
            return count - (int)g_strv_length(rights);
        while (--count > 0 && g_str_equal(lefts[count], rights[count]))
            continue;
        left = lefts[count];
        right = rights[count];
    }
    return 0;
}

static void ranks_are_found_for_many_rules(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(6); round++) {
        Rng rng = rng_new(7, round);
        g_autoptr(GString) rules = g_string_new("b>a");
        for (unsigned rule = 0; rule < 60 * round; rule++) {
            char words[2][8] = {{0}};
            uint32_t lowest = rng_below(&rng, MIN(5 * round, 23));
            for (size_t side = 0; side < 2; side++)
                for (size_t i = 1 + rng_below(&rng, 6); i-- > 0;)
                    words[side][i] = (char)('a' + lowest + rng_below(&rng, 4));
            int order = compare_by_pieces(words[0], words[1]);
            if (order)
                g_string_append_printf(rules, ",%s>%s", words[order < 0], words[order > 0]);
        }
        assert_true(is_proved(rules->str, PATHS));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(tiles_tell_contexts_apart),
                                       cmocka_unit_test(tiling_twice_sees_further),
                                       cmocka_unit_test(tiling_refuses_what_is_too_large),
                                       cmocka_unit_test(a_weightless_letter_ranks_highest),
                                       cmocka_unit_test(paths_order_collection),
                                       cmocka_unit_test(all_three_apply_to_pairs),
                                       cmocka_unit_test(ranks_are_found_for_many_rules)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
