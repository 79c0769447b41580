#include "tests/support/systems.h"
#include "tests/support/testing.h"

// A letter with a high number makes the trie too wide for its table of children.
static void both_layouts_find_every_left_side(void **state) {
    (void)state;
    Rng rng = rng_new(1, 0);
    for (unsigned round = 0; round < test_rounds(300); round++) {
        g_autoptr(System) system = random_system(&rng, KIND_GENERAL);
        Rules *rules = system->rules;
        if (round % 2)
            rules_add(rules, (Span){(Letter[]){500000}, 1}, (Span){0});
        g_autofree RuleId *next_alike = g_new(RuleId, rules->count + 1);
        Trie *trie = trie_new(rules, next_alike);
        g_autofree char *text = random_text(&rng, system_letter_count(system), rng_below(&rng, 6));
        g_auto(Word) word = word_of(text);
        RuleId found[8];
        size_t listed = 0, expected = 0;
        for (size_t i = trie_match(trie, word_span(&word), found); i-- > 0;)
            for (RuleId id = found[i]; id != NO_RULE; id = next_alike[id], listed++)
                assert_int_equal(span_find(word_span(&word), rules_left(rules, id)), 0);
        for (RuleId id = 0; id < rules->count; id++)
            expected += span_find(word_span(&word), rules_left(rules, id)) == 0;
        assert_int_equal(listed, expected);
        trie_free(trie);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(both_layouts_find_every_left_side)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
