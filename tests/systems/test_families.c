// The built-in systems against values from a separate implementation. A family is one more row,
// with each length of up to 10^7 words.
#include "engine/class/bounds.h"
#include "engine/class/triples.h"
#include "engine/worst/dense.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

enum {
    INFINITE = -1,
    MOST_LENGTHS = 12
};

// Each list is for p = 2, 3, ..., and ends at its first 0.
typedef struct {
    const char *name; // or the rules
    size_t letters, rules;
    unsigned least_class[2]; // 0 if it is no normalisation
    int worst[MOST_LENGTHS], words[MOST_LENGTHS], leftmost[MOST_LENGTHS], rightmost[MOST_LENGTHS];
} Reference;

// clang-format off
static const Reference REFERENCES[] = {
    {"cycle44", 8, 5, {4, 4},
     {1, 4, INFINITE, INFINITE, INFINITE, INFINITE},
     {5, 2},
     {1, 4, 4, 5}, {1, 4, 4, 5}},
    {"lex:3", 3, 3, {3, 3},
     {1, 3, 5, 8, 12, 16, 21, 27, 33, 40, 48},
     {3, 1, 3, 3, 1, 3, 3, 1, 3, 3, 1},
     {1, 3, 5, 8, 12, 16, 21}, {1, 3, 5, 8, 12, 16, 21}},
    {"lex:4", 4, 6, {3, 3},
     {1, 3, 6, 9, 13, 18, 24, 30, 37, 45},
     {6, 4, 1, 4, 6, 4, 1, 4, 6, 4},
     {1, 3, 6, 9, 13, 18, 24}, {1, 3, 6, 9, 13, 18, 24}},
    {"lex:8", 8, 28, {3, 3},
     {1, 3, 6, 10, 15, 21},
     {28, 56, 70, 56, 28, 8},
     {1, 3, 6}, {1, 3, 6}},
    {"abelian:2", 4, 7, {3, 3},
     {1, 3, 6, 9, 13, 18, 24, 30, 37, 45},
     {7, 6, 2, 10, 20, 18, 6, 32, 66, 60},
     {1, 3, 5, 8, 12, 16, 21}, {1, 3, 5, 8, 12, 16, 21}},
    {"abelian:3", 8, 37, {3, 3},
     {1, 3, 6, 10, 15, 21},
     {37, 114, 222, 264, 186, 72},
     {1, 3, 6}, {1, 3, 6}},
    {"braid:3", 6, 17, {3, 3},
     {1, 3, 6, 10, 15, 20, 26},
     {17, 28, 26, 12, 2, 16, 48},
     {1, 3, 6, 9}, {1, 3, 6, 9}},
    {"braid:4", 24, 365, {3, 3},
     {1, 3, 6, 10},
     {365, 4204, 33768, 183634},
     {0}, {0}},
    {"braid:5", 120, 10749, {3, 3},
     {1, 3},
     {10749, 795156},
     {0}, {0}},
    {"dual-braid:3", 5, 10, {3, 3},
     {1, 3, 6, 9, 13, 18, 24, 30, 37},
     {10, 9, 3, 21, 48, 45, 15, 117, 276},
     {1, 3, 5, 8, 12}, {1, 3, 5, 8, 12}},
    {"dual-braid:4", 14, 97, {3, 3},
     {1, 3, 6, 10, 15},
     {97, 428, 1184, 1904, 1680},
     {1, 3}, {1, 3}},
    {"ladder:3", 3, 5, {4, 3},
     {1, 4, 10, 20, 35, 56, 84, 120, 165, 220},
     {5, 5, 5, 5, 5, 5, 5, 5, 5, 5},
     {1, 4, 10, 20, 35, 56, 84}, {1, 3, 5, 7, 9, 11, 13}},
    {"ladder:4", 4, 9, {4, 3},
     {1, 4, 11, 25, 50, 91, 154, 246},
     {9, 14, 14, 14, 14, 14, 14, 14},
     {1, 4, 11, 25, 50, 91, 154}, {1, 3, 6, 9, 12, 15, 18}},
    {"ladder:5", 5, 14, {4, 3},
     {1, 4, 11, 26, 56, 112, 210},
     {14, 28, 42, 42, 42, 42, 42},
     {1, 4, 11, 26, 56}, {1, 3, 6, 10, 14}},
    {"ladder:8", 8, 35, {4, 3},
     {1, 4, 11, 26, 57, 120},
     {35, 110, 275, 572, 1001, 1430},
     {1, 4, 11}, {1, 3, 6}},
    {"average:3", 3, 3, {4, 4},
     {1, 3, 5, 8, 12, 16, 21, 27, 33, 40, 48},
     {3, 2, 4, 4, 2, 4, 4, 2, 4, 4, 2},
     {1, 3, 5, 8, 12, 16, 21}, {1, 3, 5, 8, 12, 16, 21}},
    {"average:5", 5, 10, {5, 5},
     {1, 4, 8, 14, 20, 28, 37, 47, 59},
     {10, 8, 6, 4, 6, 8, 8, 6, 4},
     {1, 4, 8, 13, 19}, {1, 4, 8, 13, 19}},
    {"average:9", 9, 36, {6, 6},
     {1, 5, 12, 22, 33, 48},
     {36, 34, 6, 2, 2, 4},
     {1, 5, 11}, {1, 5, 11}},
    // Zantema's z086 terminates, but is not confluent.
    {"aa>cb,bb>ca,cc>ba", 3, 3, {0, 0},
     {1, 4, 9, 18, 29, 44, 61, 82, 105, 132, 161},
     {3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2},
     {1, 4, 9, 11, 17, 18, 27}, {1, 4, 9, 11, 17, 18, 27}},
    {"torus:2,3", 5, 12, {3, 3},
     {1, 3, 6, 10, 15, 20, 26, 33, 41},
     {12, 17, 14, 6, 1, 6, 14, 18, 14},
     {1, 3, 6, 9, 13}, {1, 3, 6, 9, 13}},
    {"plactic:2", 4, 6, {3, 3},
     {1, 3, 6, 9, 13, 18, 24, 30, 37, 45},
     {6, 4, 1, 6, 11, 8, 2, 14, 27, 20},
     {1, 3, 5, 8, 12, 16, 21}, {1, 3, 5, 8, 12, 16, 21}},
    {"plactic:3", 8, 29, {3, 3},
     {1, 3, 6, 10, 15, 21},
     {29, 64, 98, 98, 55, 14},
     {1, 3, 6}, {1, 3, 6}},
    {"plactic:4", 16, 130, {3, 3},
     {1, 3, 6, 10},
     {130, 736, 3324, 11890},
     {1, 3}, {1, 3}},
    {"chinese:3", 8, 29, {4, 4},
     {1, 4, 9, 14, 22, 31},
     {29, 10, 2, 13, 3, 1},
     {1, 4, 9}, {1, 4, 7}},
    {"chinese:4", 13, 80, {4, 5},
     {1, 5, 11, 18, 28},
     {80, 1, 1, 3, 2},
     {1, 4}, {1, 5}},
    {"artin:B3", 48, 1485, {3, 3},
     {1, 3, 6},
     {1485, 35824, 607330},
     {0}, {0}},
    {"artin:~A2", 16, 102, {4, 3},
     {1, 4, 7, 11},
     {102, 18, 114, 486},
     {1, 4}, {1, 3}},
    {"artin:~A3", 125, 8160, {4, 3},
     {1, 4},
     {8160, 42304},
     {0}, {0}},
    {"artin:~C2", 24, 224, {4, 3},
     {1, 4, 10, 14},
     {224, 114, 4, 66},
     {0}, {0}},
};
// clang-format on

static void check_worst(System *system, Order order, const int *steps, const int *words) {
    WorstQuery query = {.system = system, .order = order, .budget = test_budget(2)};
    query.identity = bound_find_class(system, &query.budget, NULL);
    for (size_t i = 0; i < MOST_LENGTHS && steps[i]; i++) {
        query.p = i + 2;
        g_auto(Worst) worst = dense_worst(&query);
        assert_true(worst.exact);
        int found = worst_is_infinite(&worst) ? INFINITE : (int)witness_length(worst.witness);
        assert_int_equal(found, steps[i]);
        assert_true(bound_check(query.identity, query.p, (uint64_t)found, NULL));
        if (words && words[i])
            assert_int_equal(g_ascii_strtoll(worst.words, NULL, 10), words[i]);
        g_free(oracle_replay(system, worst.witness, order));
    }
}

static void check_family(void **state) {
    const Reference *reference = *state;
    g_autoptr(System) system = strchr(reference->name, '>')
                                   ? system_from_text((unsigned)reference->letters, reference->name)
                                   : built_in_listed(reference->name);
    assert_int_equal(system_letter_count(system), reference->letters);
    assert_int_equal(system->rules->count, reference->rules);
    Budget budget = test_budget(2);
    TripleScan scan = triples_scan(system->table, &budget);
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++)
        assert_int_equal(scan.agree ? scan.sides[side].length : 0, reference->least_class[side]);
    assert_int_equal(bound_find_class(system, &budget, NULL), triples_identity(&scan));
    check_worst(system, ORDER_ALL, reference->worst, reference->words);
    check_worst(system, ORDER_LEFTMOST, reference->leftmost, NULL);
    check_worst(system, ORDER_RIGHTMOST, reference->rightmost, NULL);
}

int main(void) {
    struct CMUnitTest tests[G_N_ELEMENTS(REFERENCES)];
    for (size_t i = 0; i < G_N_ELEMENTS(REFERENCES); i++)
        tests[i] = (struct CMUnitTest){.name = REFERENCES[i].name,
                                       .test_func = check_family,
                                       .initial_state = (void *)&REFERENCES[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
