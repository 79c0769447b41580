// Completion and quadratic systems against an enumeration of the monoid, and before the checker.
#include "engine/completion/quadratic.h"
#include "engine/core/redexes.h"
#include "engine/facts/diagnosis.h"
#include "tests/support/certified.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

// Todd and Coxeter's enumeration, without any rewriting: a graph in which each relation is made to
// lead from each node to one node.
enum {
    MOST_NODES = 20000,
    MOST_LETTERS = 3
};

typedef struct {
    size_t letter_count;
    unsigned count;
    unsigned same[MOST_NODES + 1];               // nodes count from 1
    unsigned next[MOST_NODES + 1][MOST_LETTERS]; // 0 for none yet
} Graph;

static unsigned find(const Graph *graph, unsigned node) {
    while (graph->same[node])
        node = graph->same[node];
    return node;
}

// 0 once the graph is full.
static unsigned walk(Graph *graph, unsigned node, Span word) {
    for (size_t i = 0; node && i < word.length; i++) {
        unsigned *next = &graph->next[find(graph, node)][word.letters[i]];
        if (!*next && graph->count < MOST_NODES)
            *next = ++graph->count;
        node = *next;
    }
    return find(graph, node);
}

static void merge(Graph *graph, unsigned one, unsigned other) {
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(unsigned));
    g_array_append_vals(pairs, (unsigned[]){one, other}, 2);
    for (unsigned i = 0; i < pairs->len; i += 2) {
        unsigned a = find(graph, g_array_index(pairs, unsigned, i)),
                 b = find(graph, g_array_index(pairs, unsigned, i + 1));
        if (a == b)
            continue;
        unsigned *kept = graph->next[MIN(a, b)], *gone = graph->next[MAX(a, b)];
        graph->same[MAX(a, b)] = MIN(a, b);
        for (size_t letter = 0; letter < graph->letter_count; letter++) {
            if (kept[letter] && gone[letter])
                g_array_append_vals(pairs, (unsigned[]){kept[letter], gone[letter]}, 2);
            else
                kept[letter] += gone[letter];
        }
    }
}

// The size of the monoid, or 0 if the graph fills up.
static unsigned enumerate(const System *system, Graph *graph) {
    memset(graph, 0, sizeof *graph);
    graph->letter_count = system_letter_count(system);
    graph->count = 1;
    for (unsigned node = 1; node <= graph->count; node++) {
        for (RuleId id = 0; id < system->rules->count && !graph->same[node]; id++) {
            unsigned one = walk(graph, node, rules_left(system->rules, id)),
                     other = walk(graph, node, rules_right(system->rules, id));
            if (!one || !other)
                return 0;
            merge(graph, one, other);
        }
        for (Letter letter = 0; letter < graph->letter_count; letter++)
            if (!walk(graph, node, (Span){&letter, 1}))
                return 0;
    }
    unsigned size = 0;
    for (unsigned node = 1; node <= graph->count; node++)
        size += !graph->same[node];
    return size;
}

// Often finite, and sometimes a group.
static System *random_presentation(Rng *rng) {
    unsigned letter_count = 2 + (unsigned)rng_below(rng, 2);
    g_autoptr(GString) text = g_string_new(NULL);
    bool is_group = rng_below(rng, 2);
    for (unsigned letter = 0; letter < letter_count; letter++) {
        g_autofree char *power = g_strnfill(2 + rng_below(rng, 4), (char)('a' + letter));
        g_string_append_printf(text, "%s>%s,", power, power + (is_group ? strlen(power) : 1));
    }
    for (unsigned i = 1; i < letter_count; i++) {
        g_autofree char *left = random_text(rng, letter_count, 2 + rng_below(rng, 5));
        g_autofree char *right = random_text(rng, letter_count, rng_below(rng, 5));
        g_string_append_printf(text, "%s%s>%s", i > 1 ? "," : "", left, right);
    }
    return system_from_text(letter_count, text->str);
}

static void sizes_agree_with_an_enumeration(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    Budget budget = test_budget(1);
    g_autofree Graph *graph = g_new(Graph, 1);
    unsigned large = 0;
    for (unsigned round = 0; round < test_rounds(400); round++) {
        g_autoptr(System) system = random_presentation(&rng);
        unsigned size = enumerate(system, graph);
        CompletionOptions options = {(WordOrder)(round % 2), .max_work = size ? 0 : 100000};
        g_auto(Completion) completion = completion_find(system, options, &budget);
        if (!size)
            continue;
        g_autofree char *digits = g_strdup_printf("%u", size);
        assert_string_equal(completion.size, digits);
        const Rules *rules = completion.system->rules;
        for (RuleId id = 0; id < rules->count; id++)
            assert_int_equal(walk(graph, 1, rules_left(rules, id)),
                             walk(graph, 1, rules_right(rules, id)));
        large += size > 10;
    }
    assert_in_range(large, 10, UINT_MAX);
}

static void a_stopped_completion_presents_the_same_monoid(void **state) {
    (void)state;
    Rng rng = rng_new(2, 0);
    Budget budget = test_budget(1);
    g_autofree Graph *graph = g_new(Graph, 1);
    unsigned compared = 0;
    for (unsigned round = 0; round < test_rounds(200); round++) {
        g_autoptr(System) system = random_presentation(&rng);
        CompletionOptions options = {(WordOrder)(round % 2), .max_rules = 1 + rng_below(&rng, 8)};
        g_auto(Completion) completion = completion_find(system, options, &budget);
        unsigned size = enumerate(system, graph), again = enumerate(completion.system, graph);
        if (!completion.stop || !size || !again)
            continue;
        assert_null(completion.size);
        assert_int_equal(size, again);
        compared++;
    }
    assert_true(compared > 20);
}

static void quadratic_systems_normalise_the_same_monoid(void **state) {
    (void)state;
    Rng rng = rng_new(3, 0);
    Budget budget = test_budget(1);
    g_autofree Graph *graph = g_new(Graph, 1);
    for (unsigned round = 0; round < test_rounds(120); round++) {
        g_autoptr(System) system = random_presentation(&rng);
        unsigned size = enumerate(system, graph);
        if (!size || size > 30)
            continue;
        g_auto(Quadratic) found = quadratic_find(system, NULL, (CompletionOptions){0}, &budget);
        assert_true(found.words->len <= size);
        g_auto(Diagnosis) diagnosis = diagnose(found.system, 0, &budget);
        assert_int_equal(diagnosis.normalisation, NORMALISATION_PROVED);
        const Rules *rules = found.system->rules;
        for (RuleId id = 0; id < rules->count; id++) {
            unsigned ends[] = {1, 1};
            for (size_t i = 0; i < 2; i++) {
                ends[0] =
                    walk(graph, ends[0], words_at(found.words, rules_left(rules, id).letters[i]));
                ends[1] =
                    walk(graph, ends[1], words_at(found.words, rules_right(rules, id).letters[i]));
            }
            assert_int_equal(ends[0], ends[1]);
        }
        g_auto(Completion) again = completion_find(found.system, (CompletionOptions){0}, &budget);
        assert_int_equal(g_ascii_strtoull(again.size, NULL, 10), size);
    }
}

static void goals_agree_with_an_enumeration(void **state) {
    (void)state;
    Rng rng = rng_new(5, 0);
    Budget budget = test_budget(1);
    g_autofree Graph *graph = g_new(Graph, 1);
    for (unsigned round = 0; round < test_rounds(200); round++) {
        g_autoptr(System) system = random_presentation(&rng);
        g_autofree char *text = random_text(&rng, system_letter_count(system), 12);
        g_auto(Word) word = word_of(text);
        Span goal[] = {{word.letters, 6}, {word.letters + 6, 6}};
        if (!enumerate(system, graph))
            continue;
        g_auto(Completion) completion = completion_find(
            system, (CompletionOptions){(WordOrder)(round % 2), .goal = goal}, &budget);
        assert_int_equal(completion.has_joined_goal,
                         walk(graph, 1, goal[0]) == walk(graph, 1, goal[1]));
    }
}

// The rule is complete at once, and the normal form has 2^12 letters more.
static void a_goal_with_a_long_normal_form_is_joined(void **state) {
    (void)state;
    Budget budget = test_budget(1);
    g_autoptr(System) system = system_from_text(2, "ba>aab");
    g_auto(Word) one = word_of("bbbbbbbbbbbba");
    g_auto(Word) other = word_of("bbbbbbbbbbbaab");
    CompletionOptions options = {WORD_ORDER_RECURSIVE,
                                 .goal = (Span[]){word_span(&one), word_span(&other)}};
    g_auto(Completion) completion = completion_find(system, options, &budget);
    assert_true(completion.has_joined_goal);
}

// Whatever the checker accepts after the damage must still be the one right answer.
static void the_checker_accepts_results_and_no_other(void **state) {
    (void)state;
    Rng rng = rng_new(4, 0);
    unsigned accepted = 0, rejected = 0, damaged = 0;
    for (unsigned round = 0; round < test_rounds(90); round++) {
        g_autoptr(System) system = random_presentation(&rng);
        json_auto_t *result =
            certified_ask(system, "complete", "max-rules", "60", round % 3 ? "order" : "quadratic",
                          round % 3 ? word_order_name(round % 3 - 1) : NULL, NULL);
        if (!json_is_true(json_object_get(result, "complete")))
            continue;
        assert_true(certified_accepts(system, result));
        accepted++;
        json_auto_t *other_rules = json_array_size(json_object_get(result, "rules"))
                                       ? certified_damage(&rng, result, "rules")
                                       : json_incref(result);
        assert_true(json_equal(other_rules, result) || !certified_accepts(system, other_rules));
        json_auto_t *other_size = json_deep_copy(result);
        json_object_set_new(other_size, "size", json_string("999"));
        assert_false(certified_accepts(system, other_size));
        for (unsigned i = 0; i < 10; i++, damaged++) {
            json_auto_t *other_proof = certified_damage(&rng, result, "certificate");
            rejected += !certified_accepts(system, other_proof);
        }
    }
    assert_true(accepted > 40);
    assert_true(rejected > damaged * 3 / 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_agree_with_an_enumeration),
        cmocka_unit_test(a_stopped_completion_presents_the_same_monoid),
        cmocka_unit_test(quadratic_systems_normalise_the_same_monoid),
        cmocka_unit_test(goals_agree_with_an_enumeration),
        cmocka_unit_test(a_goal_with_a_long_normal_form_is_joined),
        cmocka_unit_test(the_checker_accepts_results_and_no_other)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
