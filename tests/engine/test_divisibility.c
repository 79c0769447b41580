// Quotients, gcds, lcms and fractions against plain rewriting of all short words.
#include "engine/core/neutral.h"
#include "engine/facts/hypotheses.h"
#include "engine/monoid/divisibility.h"
#include "engine/monoid/fraction.h"
#include "systems/text/word_reader.h"
#include "tests/support/oracle.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

typedef struct {
    System *system;
    Facts *facts;
    Budget budget;
    Normaliser normaliser;
    bool on_right;
    // The products of a few generators, and the pairs (x, y) of them in which a word for x starts a
    // word for y, or ends it if `on_right`.
    GArray *elements;
    GHashTable *numbers, *pairs;
} Subject;

// By plain rewriting. On the right, everything is multiplied the other way round.
static Word product(const Subject *subject, Span u, Span v) {
    Word word = {0};
    word_append(&word, subject->on_right ? v : u);
    word_append(&word, subject->on_right ? u : v);
    assert_true(word_reduce(subject->system, &word, SIZE_MAX, SIZE_MAX));
    while (word.length && word.letters[word.length - 1] == subject->system->neutral)
        word.length--;
    return word;
}

static Span element(const Subject *subject, unsigned number) {
    return word_span(&g_array_index(subject->elements, Word, number));
}

// Takes over the word.
static unsigned number_of(Subject *subject, Word normal) {
    g_autoptr(GBytes) key = g_bytes_new(normal.letters, normal.length * sizeof(Letter));
    void *number = NULL;
    if (g_hash_table_lookup_extended(subject->numbers, key, NULL, &number)) {
        word_clear(&normal);
        return GPOINTER_TO_UINT(number);
    }
    g_hash_table_insert(subject->numbers, g_steal_pointer(&key),
                        GUINT_TO_POINTER(subject->elements->len));
    return g_array_append_val(subject->elements, normal)->len - 1;
}

static void *pair_key(unsigned x, unsigned y) {
    return GSIZE_TO_POINTER((size_t)x << 16 | y);
}

static bool is_seen_to_divide(const Subject *subject, unsigned x, unsigned y) {
    return g_hash_table_contains(subject->pairs, pair_key(x, y));
}

static void multiply_short_words(Subject *subject, Span generators, size_t most_words) {
    size_t length = 1;
    while (length < 8 && words_of_length(generators.length, length + 1) <= most_words)
        length++;
    g_auto(Word) digits = {0};
    for (uint64_t rank = 0; rank < words_of_length(generators.length, length); rank++) {
        word_from_rank(&digits, rank, generators.length, length);
        unsigned prefixes[9] = {number_of(subject, (Word){0})};
        for (size_t i = 0; i < length; i++)
            prefixes[i + 1] =
                number_of(subject, product(subject, element(subject, prefixes[i]),
                                           (Span){generators.letters + digits.letters[i], 1}));
        for (size_t i = 0; i <= length; i++)
            for (size_t k = i; k <= length; k++)
                g_hash_table_add(subject->pairs, pair_key(prefixes[i], prefixes[k]));
    }
}

// TRUTH_UNKNOWN if it is refused.
static Truth solve(Subject *subject, Operation operation, Span u, Span v, Word *result) {
    g_auto(DivisibilityResult) found = {0};
    if (!divisibility_solve(subject->facts, &subject->normaliser,
                            (DivisibilityProblem){operation, subject->on_right, u, v}, &found,
                            NULL))
        return TRUTH_UNKNOWN;
    assert_int_equal(found.stop, STOP_NONE);
    factored_spell_out(&found.form);
    word_assign(result, word_span(&found.form.rest));
    return found.exists;
}

// For normal words. Every yes is confirmed by its quotient.
static bool divides(Subject *subject, Span u, Span v) {
    g_auto(Word) quotient = {0};
    if (solve(subject, OPERATION_DIVIDE, u, v, &quotient) != TRUTH_YES)
        return false;
    g_auto(Word) whole = product(subject, u, word_span(&quotient));
    assert_true(span_equal(word_span(&whole), v));
    return true;
}

static bool is_bound(Subject *subject, bool upper, Span bound, Span x) {
    return upper ? divides(subject, x, bound) : divides(subject, bound, x);
}

// Returns whether the bound exists.
static Truth check_bound(Subject *subject, bool upper, unsigned u, unsigned v) {
    g_auto(Word) bound = {0};
    Truth exists = solve(subject, upper ? OPERATION_LCM : OPERATION_GCD, element(subject, u),
                         element(subject, v), &bound);
    if (!exists || (exists == TRUTH_NO && !upper))
        return exists;
    assert_true(exists == TRUTH_NO ||
                (is_bound(subject, upper, word_span(&bound), element(subject, u)) &&
                 is_bound(subject, upper, word_span(&bound), element(subject, v))));
    unsigned checked = 0;
    for (unsigned x = 0; x < subject->elements->len && checked < 12; x++) {
        if (upper ? !is_seen_to_divide(subject, u, x) || !is_seen_to_divide(subject, v, x)
                  : !is_seen_to_divide(subject, x, u) || !is_seen_to_divide(subject, x, v))
            continue;
        assert_int_equal(exists, TRUTH_YES);
        assert_true(is_bound(subject, upper, element(subject, x), word_span(&bound)));
        checked++;
    }
    return exists;
}

static unsigned random_divisor(const Subject *subject, Rng *rng, unsigned y) {
    unsigned x = 0;
    do
        x = rng_below(rng, subject->elements->len);
    while (!is_seen_to_divide(subject, x, y));
    return x;
}

// Most random pairs have no common multiple in sight, so every other pair is made to have one.
static void check_pairs(Subject *subject, unsigned rounds, bool has_gcds) {
    Rng rng = rng_new(subject->elements->len, subject->on_right);
    for (unsigned round = 0; round < rounds; round++) {
        unsigned y = rng_below(&rng, subject->elements->len);
        unsigned u = random_divisor(subject, &rng, y);
        unsigned v =
            round % 2 ? random_divisor(subject, &rng, y) : rng_below(&rng, subject->elements->len);
        assert_true(divides(subject, element(subject, u), element(subject, y)));
        assert_true(divides(subject, element(subject, u), element(subject, v)) ||
                    !is_seen_to_divide(subject, u, v));
        assert_true(check_bound(subject, true, u, v) || !has_gcds);
        assert_true(check_bound(subject, false, y, v) == TRUTH_YES || !has_gcds);
    }
}

// Returns false if the hypotheses fail on that side.
static bool check_side(System *system, Span generators, bool on_right, bool has_gcds) {
    g_autoptr(Facts) facts = facts_new(system);
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(Word));
    g_array_set_clear_func(elements, (GDestroyNotify)word_clear);
    g_autoptr(GHashTable) pairs = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) numbers =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    Subject subject = {system,   facts,   test_budget(1), .on_right = on_right,
                       elements, numbers, pairs};
    g_auto(Hypotheses) hypotheses = {0};
    g_auto(Word) one = {0};
    if (!hypotheses_establish(facts, NEED_GARSIDE_FAMILY, "", &subject.budget, &hypotheses, NULL))
        return false;
    subject.normaliser = normaliser_new(facts, 0, &subject.budget);
    if (!solve(&subject, OPERATION_DIVIDE, (Span){0}, (Span){0}, &one))
        return false;
    multiply_short_words(&subject, generators, has_gcds ? 2500 : 100);
    check_pairs(&subject, test_rounds(has_gcds ? 30 : 10), has_gcds);
    return true;
}

// The same rules, as a file gives them: nothing is known of them beforehand.
static System *without_theorems(const System *listed) {
    Rules *rules = rules_new();
    for (RuleId id = 0; id < listed->rules->count; id++)
        rules_add(rules, rules_left(listed->rules, id), rules_right(listed->rules, id));
    System *copy = system_new("copy", alphabet_copy(listed->alphabet, NO_LETTER), rules);
    copy->neutral = listed->neutral;
    return copy;
}

static const char *const MONOIDS[][2] = {{"abelian:3", "a1 a2 a3"},
                                         {"abelian:70", "a1 a2 a70"},
                                         {"braid:3", "s1 s2"},
                                         {"braid:4", "s1 s2 s3"},
                                         {"braid:20", "s1 s2 s3 s19"},
                                         {"dual-braid:4", "a1_2 a1_3 a1_4 a2_3 a2_4 a3_4"},
                                         {"dual-braid:12", "a1_2 a1_3 a2_3 a2_12"},
                                         {"torus:2,3,4", "a1 a2 a3"},
                                         {"klein", "a b"},
                                         {"artin:I2(5)", "s1 s2"},
                                         {"artin:H3", "s1 s2 s3"},
                                         {"artin:E6", "s2 s3 s4"},
                                         {"artin:~A2", "s1 s2 s3"},
                                         {"artin:~C2", "s1 s2 s3"},
                                         {"artin:~A3", "s1 s2 s3 s4"},
                                         {"artin:~A5", "s1 s2 s3 s6"},
                                         {"absorbing:2", "a b"},
                                         {"absorbing:70", "a b bb"}};

static Word read_generators(System *system, const char *names) {
    Word generators = {0};
    assert_true(word_read_argument(system, names, false, &generators, NULL, NULL));
    return generators;
}

static void families_and_their_files_agree_with_short_words(void **state) {
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(MONOIDS); i++) {
        g_autoptr(System) system = built_in(MONOIDS[i][0]);
        g_autoptr(System) copy = system->table ? without_theorems(system) : NULL;
        g_auto(Word) generators = read_generators(system, MONOIDS[i][1]);
        for (int on_right = 0; on_right < 2; on_right++) {
            bool holds = !on_right || !g_str_has_prefix(system->name, "absorbing");
            assert_int_equal(check_side(system, word_span(&generators), on_right, true), holds);
            if (copy)
                assert_int_equal(check_side(copy, word_span(&generators), on_right, true), holds);
        }
    }
}

// Among these are monoids in which a letter has divisors of every length.
static void random_garside_families_agree_with_short_words(void **state) {
    (void)state;
    unsigned accepted[2] = {0};
    for (unsigned round = 0; round < test_rounds(4000); round++) {
        Rng rng = rng_new(round, 0);
        Letter count = 2 + rng_below(&rng, 3);
        g_autoptr(GString) rules = g_string_new(NULL);
        for (unsigned left = 1 + rng_below(&rng, 4); left; left--) {
            g_autofree char *from = random_text(&rng, count, 2);
            g_autofree char *to = random_text(&rng, count, left == 1 ? 1 : 1 + rng_below(&rng, 2));
            g_string_append_printf(rules, "%s>%s%s", from, to, left == 1 ? "" : ",");
        }
        g_autoptr(System) erased = system_from_text(count, rules->str);
        g_autoptr(System) system = neutral_pad(erased);
        system->neutral = count;
        for (int on_right = 0; on_right < 2; on_right++)
            accepted[on_right] +=
                check_side(system, (Span){(Letter[]){0, 1, 2, 3}, count}, on_right, false);
    }
    assert_true(accepted[0] > accepted[1] && accepted[1] > 20);
}

static void append_random(Rng *rng, Span generators, size_t length, bool inverses, Word *word) {
    while (length--)
        word_push(word, generators.letters[rng_below(rng, (uint32_t)generators.length)] |
                            (inverses && rng_below(rng, 2) ? INVERSE_LETTER : 0));
}

// f^-1 g is the word, and f and g are positive, normal and without a common divisor.
static void check_fraction(Subject *subject, Span word) {
    const Sweeps *sweeps = &subject->normaliser.sweeps;
    g_auto(Word) f = {0};
    g_auto(Word) g = {0};
    g_auto(Word) found = {0};
    Stop stop = STOP_NONE;
    assert_true(fraction_split(sweeps, word, &f, &g, &stop, NULL));
    assert_false(span_has_inverses(word_span(&f)) || span_has_inverses(word_span(&g)));
    g_auto(Word) normal_f = product(subject, word_span(&f), (Span){0});
    g_auto(Word) normal_g = product(subject, word_span(&g), (Span){0});
    assert_true(span_equal(word_span(&f), word_span(&normal_f)));
    assert_true(span_equal(word_span(&g), word_span(&normal_g)));
    assert_int_equal(solve(subject, OPERATION_GCD, word_span(&f), word_span(&g), &found),
                     TRUTH_YES);
    assert_int_equal(found.length, 0);
    word_append(&f, word);
    sweeps_normalise_in_place(sweeps, &f, &stop);
    assert_true(!stop && span_equal(word_span(&f), word_span(&g)));
}

// Multiplying both words by x multiplies their gcd and their lcm by x.
static void check_translation(Subject *subject, Operation operation, const Word words[3]) {
    g_auto(Word) plain = {0};
    g_auto(Word) moved = {0};
    Word longer[3] = {0};
    Truth exists = solve(subject, operation, word_span(&words[0]), word_span(&words[1]), &plain);
    for (size_t i = 0; i < 3; i++) {
        word_assign(&longer[i], word_span(i < 2 ? &words[i] : &plain));
        word_splice(&longer[i], subject->on_right ? longer[i].length : 0, 0, word_span(&words[2]));
    }
    assert_int_equal(
        solve(subject, operation, word_span(&longer[0]), word_span(&longer[1]), &moved), exists);
    sweeps_normalise_in_place(&subject->normaliser.sweeps, &longer[2], &(Stop){STOP_NONE});
    assert_true(exists != TRUTH_YES || span_equal(word_span(&moved), word_span(&longer[2])));
    for (size_t i = 0; i < 3; i++)
        word_clear(&longer[i]);
}

static void long_words_and_inverses_obey_the_laws(void **state) {
    (void)state;
    for (size_t i = 0; i < G_N_ELEMENTS(MONOIDS); i++) {
        g_autoptr(System) system = built_in(MONOIDS[i][0]);
        g_autoptr(Facts) facts = facts_new(system);
        g_auto(Word) generators = read_generators(system, MONOIDS[i][1]);
        bool inverses = alphabet_function(system->alphabet)->ops->complement;
        for (unsigned round = 0; round < test_rounds(8); round++) {
            Rng rng = rng_new(i, round);
            Subject subject = {system, facts, test_budget(1), .on_right = round % 2};
            subject.budget.kernel = round % 4 == 3 && system->table ? KERNEL_PORTABLE : KERNEL_BEST;
            subject.normaliser = normaliser_new(facts, 0, &subject.budget);
            Word words[3] = {0};
            for (size_t k = 0; k < 3; k++)
                append_random(&rng, word_span(&generators), rng_below(&rng, k < 2 ? 12 : 80),
                              inverses, &words[k]);
            check_translation(&subject, OPERATION_GCD, words);
            check_translation(&subject, OPERATION_LCM, words);
            subject.on_right = false;
            if (inverses)
                check_fraction(&subject, word_span(&words[2]));
            for (size_t k = 0; k < 3; k++)
                word_clear(&words[k]);
        }
    }
}

static void the_wavefront_takes_inverses(void **state) {
    (void)state;
    g_autoptr(System) system = built_in_listed("dual-braid:4");
    g_auto(Word) generators = read_generators(system, "1 a1_2 a1_3 a2_4 a1_2a2_3 a1_2a2_3a3_4");
    for (unsigned round = 0; round < test_rounds(200); round++) {
        Rng rng = rng_new(round, 0);
        Word forms[2] = {0};
        append_random(&rng, word_span(&generators), rng_below(&rng, 60), true, &forms[0]);
        word_assign(&forms[1], word_span(&forms[0]));
        for (size_t i = 0; i < 2; i++) {
            Budget budget = test_budget(1);
            budget.kernel = i ? KERNEL_PORTABLE : KERNEL_BEST;
            sweeps_normalise_in_place(&(Sweeps){system, CLASS_3_3, system->neutral, &budget},
                                      &forms[i], &(Stop){STOP_NONE});
        }
        assert_true(span_equal(word_span(&forms[0]), word_span(&forms[1])));
        word_clear(&forms[0]);
        word_clear(&forms[1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(families_and_their_files_agree_with_short_words),
        cmocka_unit_test(random_garside_families_agree_with_short_words),
        cmocka_unit_test(long_words_and_inverses_obey_the_laws),
        cmocka_unit_test(the_wavefront_takes_inverses)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
