#include "engine/core/redexes.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

// Mostly the first letter, so that partial matches are long and overlap.
static char *repetitive_text(Rng *rng, size_t length) {
    char *text = random_text(rng, 3, length);
    for (size_t i = 0; i < length; i++)
        if (rng_below(rng, 2))
            text[i] = 'a';
    return text;
}

static System *repetitive_system(Rng *rng) {
    g_autoptr(GString) rules = g_string_new("abca>");
    for (uint32_t count = rng_below(rng, 8); count--;) {
        g_autofree char *left = repetitive_text(rng, 1 + rng_below(rng, 7));
        g_string_append_printf(rules, ",%s>d", left);
    }
    return system_from_text(4, rules->str);
}

static void assert_redexes_agree(const System *system, const char *text) {
    g_auto(Word) word = word_of(text);
    g_auto(Redexes) redexes = {0};
    for (Order order = ORDER_ALL; order <= ORDER_RIGHTMOST; order++) {
        g_autoptr(GArray) expected = oracle_steps(system, text, order);
        redexes_find(&redexes, system, word_span(&word), order);
        assert_int_equal(redexes.count, expected->len);
        if (expected->len)
            assert_memory_equal(redexes.steps, expected->data, expected->len * sizeof(Step));
    }
    assert_int_equal(word_is_normal(system, word_span(&word)), oracle_is_normal(system, text));

    redexes_find(&redexes, system, word_span(&word), ORDER_ALL);
    g_autofree RuleId *matches = system_match_buffer(system);
    size_t listed = 0;
    for (size_t position = 0; position < word.length; position++) {
        size_t count = system_rules_at(system, span_from(word_span(&word), position), matches);
        assert_true(listed + count <= redexes.count);
        for (size_t k = 0; k < count; k++, listed++) {
            assert_int_equal(redexes.steps[listed].position, position);
            assert_int_equal(redexes.steps[listed].rule, matches[k]);
        }
    }
    assert_int_equal(listed, redexes.count);
}

static void both_layouts_agree_with_the_oracle(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(3000); round++) {
        Rng rng = rng_new(1, round);
        g_autoptr(System) system = repetitive_system(&rng);
        g_autofree char *text = repetitive_text(&rng, rng_below(&rng, 30));
        assert_redexes_agree(system, text);
        g_clear_pointer(&system->automaton->targets, g_free);
        g_clear_pointer(&((IndexAutomaton *)system_backward_automaton(system))->targets, g_free);
        assert_redexes_agree(system, text);
    }
}

static void many_letters_get_no_table(void **state) {
    (void)state;
    const Letter side[] = {7, 999999, 7, 7, 3}, text[] = {7, 999999, 7, 999999, 7, 7, 3};
    g_autoptr(Rules) rules = rules_new();
    rules_add(rules, (Span){side, G_N_ELEMENTS(side)}, (Span){0});
    g_autoptr(IndexAutomaton) automaton = index_automaton_new(rules, false, NULL);
    index_automaton_link(automaton, rules);
    assert_null(automaton->targets);
    IndexState at = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(text); i++) {
        assert_int_equal(automaton->longest[at], NO_RULE);
        at = index_automaton_read(automaton, at, text[i]);
    }
    assert_int_equal(automaton->longest[at], 0);
}

static void a_huge_tree_of_short_sides_is_tried_at_each_position(void **state) {
    (void)state;
    Rng rng = rng_new(3, 0);
    g_autoptr(GString) rules = g_string_new("aab>c,aa>b,aaba>,cb>a");
    g_autofree char *left = NULL;
    for (unsigned i = 0; i < 22000; i++) {
        g_free(left);
        left = random_text(&rng, 3, 64);
        g_string_append_printf(rules, ",%s>a", left);
    }
    g_autoptr(System) system = system_from_text(3, rules->str);
    assert_false(system_scans(system));
    assert_redexes_agree(system, left);
    assert_redexes_agree(system, "caabaaba");
    assert_redexes_agree(system, "abca");
}

static void factors_are_found_where_strstr_finds_them(void **state) {
    (void)state;
    for (unsigned round = 0; round < test_rounds(3000); round++) {
        Rng rng = rng_new(2, round);
        g_autofree char *text = g_strnfill(1 + rng_below(&rng, 80), 'a');
        g_autofree char *factor = g_strnfill(1 + rng_below(&rng, 20), 'a');
        for (unsigned i = 0; i < round % 4; i++) {
            text[rng_below(&rng, (uint32_t)strlen(text))] = 'b';
            factor[rng_below(&rng, (uint32_t)strlen(factor))] = i % 2 ? 'a' : 'b';
        }
        g_auto(Word) text_word = word_of(text);
        g_auto(Word) factor_word = word_of(factor);
        const char *found = strstr(text, factor);
        assert_int_equal(span_find(word_span(&text_word), word_span(&factor_word)),
                         found ? (size_t)(found - text) : SIZE_MAX);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_layouts_agree_with_the_oracle),
        cmocka_unit_test(many_letters_get_no_table),
        cmocka_unit_test(a_huge_tree_of_short_sides_is_tried_at_each_position),
        cmocka_unit_test(factors_are_found_where_strstr_finds_them)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
