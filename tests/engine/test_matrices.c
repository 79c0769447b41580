#include "tests/support/certified.h"
#include "tests/support/proofs.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

extern const Technique TECHNIQUE_DEPENDENCY_PAIRS, TECHNIQUE_DEPENDENCY_GRAPH,
    TECHNIQUE_ARCTIC_MATRICES, TECHNIQUE_NATURAL_MATRICES;

#define MOVES(...) ((const ProofMove[]){__VA_ARGS__, {0}})
#define PAIRS                                                                                      \
    {&TECHNIQUE_DEPENDENCY_PAIRS, 0, true}, {                                                      \
        &TECHNIQUE_DEPENDENCY_GRAPH, 0, false                                                      \
    }
#define ARCTIC(size)                                                                               \
    { &TECHNIQUE_ARCTIC_MATRICES, size, false }
#define NATURAL(size)                                                                              \
    { &TECHNIQUE_NATURAL_MATRICES, size, false }

enum {
    WORK = 1000000
};

static bool proves(const char *rules, const ProofMove *moves) {
    g_autoptr(System) system = system_from_text(3, rules);
    return proof_is_found(system, moves, WORK);
}

static void proves_known_systems(void **state) {
    (void)state;
    assert_true(proves("aa>aba", MOVES(PAIRS)));
    assert_true(proves("aa>aba", MOVES(ARCTIC(2))));
    assert_true(proves("aa>aba", MOVES(NATURAL(3))));
    assert_false(proves("aa>aba", MOVES(NATURAL(2))));
    assert_true(proves("ab>bba", MOVES(PAIRS, NATURAL(2))));
    assert_false(proves("ab>ba", MOVES(ARCTIC(3)))); // it would make the growth linear
    assert_true(proves("aabb>bbbaaa", MOVES(PAIRS, ARCTIC(3), ARCTIC(4), ARCTIC(5), NATURAL(4))));
    assert_true(proves("aa>bc,bb>ac,cc>ab", MOVES(NATURAL(5))));
    assert_false(proves("ab>bbaa", MOVES(PAIRS, ARCTIC(2), NATURAL(2))));
}

static void agrees_with_the_search_for_loops(void **state) {
    (void)state;
    const ProofMove *const lists[] = {MOVES(PAIRS),
                                      MOVES(ARCTIC(2)),
                                      MOVES(NATURAL(3)),
                                      MOVES(PAIRS, ARCTIC(3)),
                                      MOVES(PAIRS, ARCTIC(2)),
                                      MOVES(PAIRS, NATURAL(3))};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
        assert_true(proofs_check_random(lists[i], 20000, 80) >= 15);
}

// The steps are JSON with ' for ".
static bool accepts(const char *rules, const char *steps) {
    g_autoptr(System) system = system_from_text(2, rules);
    g_autofree char *text =
        g_strdup_printf("{'kind': 'termination', 'letters': ['a', 'b'], 'steps': [%s]}", steps);
    json_t *certificate = json_loads(g_strdelimit(text, "'", '"'), 0, NULL);
    assert_non_null(certificate);
    json_auto_t *result = proof_result(certificate);
    return certified_accepts(system, result);
}

#define BY(kind, matrices) "{'technique': '" kind "-matrices', 'matrices': [" matrices "]}"
#define GRAPH(components)                                                                          \
    "{'technique': 'dependency-pairs'}, {'technique': 'dependency-graph', 'components': "          \
    "[" components "]}"

static void rejects_each_broken_condition(void **state) {
    (void)state;
    assert_true(accepts("a>b", BY("natural", "[[1,1],[0,1]], [[1,0],[0,1]]")));
    assert_false(accepts("a>ba", BY("natural", "[[0,1],[0,1]], [[0,0],[0,1]]")));
    assert_false(accepts("a>ab", BY("natural", "[[1,1],[0,0]], [[1,0],[0,0]]")));
    assert_true(accepts("a>b", BY("arctic", "[[1]], [[0]]")));
    assert_false(accepts("a>ab", BY("arctic", "[[0]], [[-1]]")));
    assert_false(accepts("a>ab", BY("arctic", "[[0]], [[null]]")));
    assert_true(accepts("aa>aba", GRAPH("{'pairs': [1]}")));
    assert_false(accepts("aa>aba", GRAPH("")));
    assert_false(accepts("a>b,b>a", GRAPH("{'pairs': [1]}, {'pairs': [2]}")));
    assert_false(accepts("a>ab", GRAPH("{'pairs': [1]}")));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(proves_known_systems),
                                       cmocka_unit_test(agrees_with_the_search_for_loops),
                                       cmocka_unit_test(rejects_each_broken_condition)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
