// Families of words are found where they exist, and their certificates replay step by step.
#include "engine/core/neutral.h"
#include "engine/growth/lower.h"
#include "tests/support/certified.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

enum {
    DEEPEST = 16
};

// A lemma in progress: `done` of its `rounds` are over, and its word starts at `offset`.
typedef struct {
    const json_t *lemma;
    size_t rounds, done, move, offset;
} Use;

typedef struct {
    const System *system;
    size_t k, depth;
    Use uses[DEEPEST];
} Replay;

static size_t number_at(const json_t *holder, const char *key) {
    return (size_t)json_integer_value(json_object_get(holder, key));
}

static size_t value_of(const Replay *replay, size_t variable) {
    for (size_t i = replay->depth; i--;)
        if (number_at(replay->uses[i].lemma, "variable") == variable)
            return replay->uses[i].done;
    return replay->k;
}

static void append_letter(const System *system, const json_t *name, GString *text) {
    for (Letter letter = 0; letter < system_letter_count(system); letter++)
        if (!strcmp(alphabet_name(system->alphabet, letter), json_string_value(name)))
            g_string_append_c(text, (char)('a' + letter));
}

static void append_word(const Replay *replay, const json_t *word, size_t copies, GString *text) {
    for (size_t i = 0; i < copies * json_array_size(word); i++) {
        const json_t *item = json_array_get(word, i % json_array_size(word));
        const json_t *base = json_object_get(item, "power");
        if (!base)
            append_letter(replay->system, item, text);
        size_t length = json_array_size(base);
        for (size_t j = 0; j < length * value_of(replay, number_at(item, "variable")); j++)
            append_letter(replay->system, json_array_get(base, j % length), text);
    }
}

// Makes every step that the last lemma stands for, with k for each variable, and counts them.
static size_t replay_steps(const System *system, const json_t *certificate, size_t k,
                           GString *start) {
    const json_t *lemmas = json_object_get(certificate, "lemmas");
    const json_t *last = json_array_get(lemmas, json_array_size(lemmas) - 1);
    Replay replay = {system, k, 1, {{.lemma = last, .rounds = k}}};
    append_word(&replay, json_object_get(last, "left"), k, start);
    append_word(&replay, json_object_get(last, "state"), 1, start);
    append_word(&replay, json_object_get(last, "right"), k, start);
    g_autoptr(GString) word = g_string_new(start->str);
    size_t steps = 0;
    while (replay.depth) {
        Use *use = &replay.uses[replay.depth - 1];
        const json_t *move = json_array_get(json_object_get(use->lemma, "moves"), use->move++);
        if (use->done == use->rounds) {
            replay.depth--;
            continue;
        }
        if (!move) {
            use->done++;
            use->move = 0;
            continue;
        }
        g_autoptr(GString) before = g_string_new(NULL);
        append_word(&replay, json_object_get(use->lemma, "left"), use->rounds - 1 - use->done,
                    before);
        append_word(&replay, json_object_get(move, "before"), 1, before);
        size_t position = use->offset + before->len;
        if (json_object_get(move, "rule")) {
            oracle_apply(system, word,
                         (Step){(uint32_t)position, (RuleId)number_at(move, "rule") - 1});
            steps++;
        } else {
            assert_true(replay.depth < DEEPEST);
            use[1] = (Use){.lemma = json_array_get(lemmas, number_at(move, "lemma") - 1),
                           .rounds = value_of(&replay, number_at(move, "at")),
                           .offset = position};
            replay.depth++;
        }
    }
    return steps;
}

static size_t binomial(size_t n, size_t k) {
    size_t value = 1;
    for (size_t i = 0; i < k; i++)
        value = value * (n - i) / (i + 1);
    return value;
}

static void assert_replays(const System *system, const json_t *result) {
    const json_t *lower = json_object_get(result, "lower");
    size_t degree = number_at(lower, "degree");
    for (size_t k = degree; degree && k <= degree + 3; k += 3) {
        g_autoptr(GString) start = g_string_new(NULL);
        size_t steps = replay_steps(system, json_object_get(lower, "certificate"), k, start);
        assert_true(steps >= binomial(k, degree));
        g_autoptr(OracleGraph) graph =
            start->len <= 6 ? oracle_graph_from(system, start->str, ORDER_ALL) : NULL;
        assert_true(!graph || steps <= graph->longest[0]);
    }
}

static json_t *result_of(const LowerBound *bound, unsigned degree) {
    return json_pack("{sss{sisO}}", "question", "growth", "lower", "degree", (int)degree,
                     "certificate", bound->certificate);
}

static LowerBound *find(const System *system, unsigned degree, uint64_t work) {
    Budget budget = test_budget(1);
    Stop stop = STOP_FAULT;
    LowerBound *bound = lower_bound_find(system, degree, work, &budget, &stop);
    assert_int_equal(stop, STOP_NONE);
    return bound;
}

static void assert_sound(const System *system, const LowerBound *bound) {
    json_auto_t *result = result_of(bound, bound->degree);
    json_auto_t *overstated = result_of(bound, bound->degree + 1);
    assert_true(certified_accepts(system, result));
    assert_false(certified_accepts(system, overstated));
    assert_replays(system, result);
    g_auto(Word) word = {0};
    lower_bound_word(bound, 11, &word);
    assert_int_equal(word.length, bound->degree ? 11 : 0);
}

static void assert_degree(const System *system, unsigned degree) {
    g_autoptr(LowerBound) bound = find(system, degree, LOWER_FULL_WORK);
    assert_non_null(bound);
    assert_int_equal(bound->degree, degree);
    assert_sound(system, bound);
    assert_null(find(system, degree + 1, LOWER_BRIEF_WORK));
}

static void built_in_systems_reach_their_degrees(void **state) {
    (void)state;
    const char *const quadratic[] = {"lex:4",     "abelian:2", "braid:3",   "dual-braid:3",
                                     "artin:~A2", "torus:2,3", "plactic:3", "chinese:3"};
    for (size_t i = 0; i < G_N_ELEMENTS(quadratic); i++) {
        System *whole = built_in_listed(quadratic[i]);
        assert_degree(whole, 2);
        g_autoptr(System) erased = neutral_without(whole, NULL);
        assert_degree(erased, 2);
    }
    for (unsigned n = 2; n <= 7; n++) {
        g_autofree char *name = g_strdup_printf("ladder:%u", n);
        g_autoptr(System) ladder = built_in_listed(name);
        assert_degree(ladder, n);
    }
}

static void tables_reach_their_degrees(void **state) {
    (void)state;
    const struct {
        const char *rules;
        unsigned degree;
    } cases[] = {{"ab>bb,cb>ac", 1},
                 {"abcabcabcabcabc>", 1},
                 {"aa>bc,bb>ac,cc>ab", 2},             // the commuting blocks are not normal
                 {"aa>bb,ac>cb,ba>ab,bc>ca", 3},       // it has period 2
                 {"aa>ab,ac>ca,bb>ba,bc>ca,cc>ca", 3}, // it needs both ends
                 {"aa>ba,ab>ba,ac>ca,bc>ca,cc>ba", 3}, // and one letter at a time
                 {"aa>bb,ab>ba,ac>cb,bc>ca,cc>ba", 3}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_from_text(3, cases[i].rules);
        assert_degree(system, cases[i].degree);
    }
    g_autoptr(System) idle = built_in_listed("lex:1");
    assert_degree(idle, 0);
}

static void the_family_is_described_and_gives_start_words(void **state) {
    (void)state;
    g_autoptr(System) sorting = system_from_text(2, "ba>ab");
    g_autoptr(LowerBound) bound = find(sorting, 2, LOWER_BRIEF_WORK);
    assert_string_equal(bound->description, "b^k a^k takes at least C(k,2) steps");
    g_auto(Word) word = {0};
    lower_bound_word(bound, 7, &word);
    assert_word_is(&word, "bbbbaaa");
}

static void an_interrupt_ends_a_search_without_a_limit(void **state) {
    (void)state;
    g_autoptr(System) sorting = built_in_listed("lex:9");
    atomic_bool interrupted = true;
    Budget budget = test_budget(1);
    budget.interrupted = &interrupted;
    Stop stop = STOP_NONE;
    assert_null(lower_bound_find(sorting, 3, UINT64_MAX, &budget, &stop));
    assert_int_equal(stop, STOP_INTERRUPT);
}

static System *draw(Rng *rng, unsigned round) {
    return round % 3 ? random_system(rng, round / 3 % KIND_LENGTHENING)
                     : random_system_of_class(rng, CLASS_4_3);
}

// Whatever the checker accepts must replay, in the system that it was checked against.
static bool is_refused(const System *system, json_t *result) {
    if (!certified_accepts(system, result))
        return true;
    assert_replays(system, result);
    return false;
}

static void only_true_families_are_accepted(void **state) {
    (void)state;
    unsigned found[4] = {0}, damaged_refused = 0, swapped_refused = 0;
    for (unsigned round = 0; round < test_rounds(200); round++) {
        Rng rng = rng_new(47, round);
        g_autoptr(System) system = draw(&rng, round);
        for (unsigned degree = 1; degree < G_N_ELEMENTS(found); degree++) {
            g_autoptr(LowerBound) bound = find(system, degree, LOWER_BRIEF_WORK / 4);
            if (!bound)
                break;
            found[degree]++;
            assert_sound(system, bound);
            json_auto_t *result = result_of(bound, degree);
            for (unsigned attempt = 0; attempt < 4; attempt++) {
                g_autoptr(System) other = draw(&rng, round);
                json_auto_t *damaged = certified_damage(&rng, result, "lower.certificate");
                damaged_refused += is_refused(system, damaged);
                swapped_refused += is_refused(other, result);
            }
        }
    }
    assert_true(found[2] > 40 && found[3] > 2 && damaged_refused > 400 && swapped_refused > 400);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(built_in_systems_reach_their_degrees),
        cmocka_unit_test(tables_reach_their_degrees),
        cmocka_unit_test(the_family_is_described_and_gives_start_words),
        cmocka_unit_test(an_interrupt_ends_a_search_without_a_limit),
        cmocka_unit_test(only_true_families_are_accepted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
