#include "engine/class/garside.h"
#include "engine/class/normal_forms.h"
#include "engine/core/neutral.h"
#include "engine/monoid/equality.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

static void random_word(Rng *rng, const System *system, size_t length, bool inverses, Word *word) {
    word->length = 0;
    while (word->length < length)
        word_push(word, rng_below(rng, (uint32_t)system_letter_count(system)) |
                            (inverses && rng_below(rng, 2) ? INVERSE_LETTER : 0));
}

// Delta^power and the rest, as one positive word of the normaliser's system.
static void positive_form(const Normaliser *normaliser, Span word, Word *form) {
    g_auto(NormalForm) found = {0};
    assert_true(normal_form_find(normaliser, word, &found, NULL));
    assert_int_equal(found.count, FORMS_ONE);
    assert_true(found.form.power >= 0);
    form->length = 0;
    for (int64_t i = 0; i < found.form.power; i++)
        word_push(form, found.form.delta);
    word_append(form, word_span(&found.form.rest));
}

static void assert_agrees_with_rewriting(System *system, Rng *rng, size_t length) {
    Budget budget = test_budget(1);
    g_autoptr(Facts) facts = facts_new(system);
    Normaliser normaliser = normaliser_new(facts, 0, &budget);
    g_auto(Word) word = {0};
    g_auto(Word) form = {0};
    g_auto(Word) reduced = {0};
    random_word(rng, system, length, false, &word);
    positive_form(&normaliser, word_span(&word), &form);
    assert_true(word_reduce(system, &word, SIZE_MAX, SIZE_MAX));
    while (word.length && word.letters[word.length - 1] == system->neutral)
        word.length--;
    normaliser_translate(&normaliser, word_span(&word), &reduced);
    assert_true(span_equal(word_span(&form), word_span(&reduced)));
}

static void sweeps_agree_with_rewriting(void **state) {
    (void)state;
    static const char *const names[] = {"braid:3",   "braid:5",     "dual-braid:4", "dual-braid:6",
                                        "abelian:3", "torus:2,3,4", "plactic:4",    "absorbing:2",
                                        "artin:~A2", "chinese:3"};
    Rng rng = rng_new(1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(System) system = built_in(names[i]);
        g_autoptr(System) erased = neutral_without(built_in(names[i]), NULL);
        for (unsigned round = 0; round < test_rounds(20); round++) {
            assert_agrees_with_rewriting(system, &rng, round ? rng_below(&rng, 30) : 1500);
            assert_agrees_with_rewriting(erased, &rng, rng_below(&rng, 30));
        }
    }
    for (unsigned round = 0; round < test_rounds(60); round++) {
        g_autoptr(System) system = random_system_of_class(&rng, (ClassIdentity)(1 + round % 3));
        assert_agrees_with_rewriting(system, &rng, rng_below(&rng, 14));
    }
}

static Truth equal(const Normaliser *normaliser, const Word *first, const Word *second) {
    Equality equality;
    assert_true(equality_decide(normaliser, (Span[]){word_span(first), word_span(second)},
                                &equality, NULL));
    json_decref(equality.certificate);
    return equality.equal;
}

static void inverses_cancel_anywhere(void **state) {
    (void)state;
    static const char *const names[] = {"braid:4",   "braid:5",   "dual-braid:5", "dual-braid:6",
                                        "abelian:3", "torus:2,3", "artin:B3"};
    Rng rng = rng_new(2, 0);
    Budget budget = test_budget(1);
    for (unsigned round = 0; round < test_rounds(70); round++) {
        g_autoptr(System) system = built_in(names[round % G_N_ELEMENTS(names)]);
        g_autoptr(Facts) facts = facts_new(system);
        Normaliser normaliser = normaliser_new(facts, 0, &budget);
        g_auto(Word) word = {0};
        g_auto(Word) padded = {0};
        g_auto(Word) noise = {0};
        random_word(&rng, system, 12, round % 2, &word);
        random_word(&rng, system, 9, true, &noise);
        for (size_t i = noise.length; i-- > 0;)
            word_push(&noise, noise.letters[i] ^ INVERSE_LETTER);
        word_assign(&padded, word_span(&word));
        word_splice(&padded, rng_below(&rng, 13), 0, word_span(&noise));
        assert_int_equal(equal(&normaliser, &word, &padded), TRUTH_YES);
        word_splice(&padded, rng_below(&rng, 13), 0, (Span){(Letter[]){1}, 1});
        assert_int_equal(equal(&normaliser, &word, &padded), TRUTH_NO);
    }
}

static void no_normal_form_is_guessed(void **state) {
    (void)state;
    Rng rng = rng_new(3, 0);
    Budget budget = test_budget(1);
    for (unsigned round = 0; round < test_rounds(300); round++) {
        g_autoptr(System) system = random_system(&rng, (SystemKind)(round % KIND_LENGTHENING));
        g_autoptr(Facts) facts = facts_new(system);
        Normaliser normaliser = normaliser_new(facts, 0, &budget);
        g_autofree char *text = random_text(&rng, system_letter_count(system), 4);
        g_auto(Word) word = word_of(text);
        g_auto(NormalForm) found = {0};
        assert_true(normal_form_find(&normaliser, word_span(&word), &found, NULL));
        size_t forms = oracle_normal_form_count(system, text);
        assert_int_equal(found.count, !forms ? FORMS_NONE : forms == 1 ? FORMS_ONE : FORMS_SEVERAL);
    }
}

static void equality_uses_rules_in_both_directions(void **state) {
    (void)state;
    g_autoptr(System) system = system_from_text(3, "cb>bc,ba>ab");
    Budget budget = test_budget(1);
    g_autoptr(Facts) facts = facts_new(system);
    Normaliser normaliser = normaliser_new(facts, 0, &budget);
    g_auto(Word) bca = word_of("bca");
    g_auto(Word) cab = word_of("cab");
    g_auto(Word) abc = word_of("abc");
    assert_int_equal(equal(&normaliser, &bca, &cab), TRUTH_YES);
    assert_int_equal(equal(&normaliser, &bca, &abc), TRUTH_NO);
}

static void greedy_normalisations_are_left_weighted(void **state) {
    (void)state;
    static const struct {
        const char *name;
        ClassIdentity identity;
        Truth left_weighted;
        bool has_delta;
    } cases[] = {{"braid:4", CLASS_3_3, TRUTH_YES, true},
                 {"artin:~A2", CLASS_4_3, TRUTH_YES, false},
                 {"lex:3", CLASS_3_3, TRUTH_NO, false},
                 {"plactic:3", CLASS_3_3, TRUTH_NO, false},
                 {"chinese:3", CLASS_OTHER, TRUTH_NO, false}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = built_in_listed(cases[i].name);
        assert_int_equal(
            garside_left_weighting(system->table, system->neutral, cases[i].identity).holds,
            cases[i].left_weighted);
        g_autofree Letter *complements = garside_complements(system->table, system->neutral);
        assert_int_equal(complements != NULL, cases[i].has_delta);
    }
}

static void normal_words_are_counted(void **state) {
    (void)state;
    Rng rng = rng_new(4, 0);
    Budget budget = test_budget(1);
    for (unsigned round = 0; round < test_rounds(30); round++) {
        g_autoptr(System) system = random_system(&rng, KIND_SHORTENING);
        g_autoptr(GPtrArray) counts =
            normal_words_count(system->table, 4, &budget, &(Stop){STOP_NONE});
        g_autoptr(GPtrArray) words = oracle_all_words(system, 4);
        uint64_t normal = 0;
        for (unsigned i = 0; i < words->len; i++)
            normal += oracle_is_normal(system, words->pdata[i]);
        assert_int_equal(g_ascii_strtoull(counts->pdata[3], NULL, 10), normal);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(sweeps_agree_with_rewriting),
                                       cmocka_unit_test(inverses_cancel_anywhere),
                                       cmocka_unit_test(no_normal_form_is_guessed),
                                       cmocka_unit_test(equality_uses_rules_in_both_directions),
                                       cmocka_unit_test(greedy_normalisations_are_left_weighted),
                                       cmocka_unit_test(normal_words_are_counted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
