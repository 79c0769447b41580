#include "engine/class/normal_forms.h"
#include "engine/class/series.h"
#include "tests/support/systems.h"
#include "tests/support/testing.h"

#include <string.h>

enum {
    ENUMERATED_LENGTH = 6,
    PRIME = 1000003
};

static RationalSeries *series_of(const System *system) {
    Budget budget = test_budget(1);
    Stop stop = STOP_FAULT;
    RationalSeries *series = normal_words_series(system, &budget, &stop);
    assert_int_equal(stop, STOP_NONE);
    return series;
}

// `counts` are in decimal, from length 1.
static void assert_expands_to(const RationalSeries *series, const GPtrArray *counts) {
    mpz_t sum, count;
    mpz_inits(sum, count, NULL);
    for (size_t power = 0; power <= counts->len; power++) {
        mpz_set_ui(sum, 0);
        for (size_t i = 0; i <= power && i < series->denominator.count; i++) {
            mpz_set_str(count, i == power ? "1" : counts->pdata[power - i - 1], 10);
            mpz_addmul(sum, count, series->denominator.at[i]);
        }
        if (power < series->numerator.count)
            mpz_sub(sum, sum, series->numerator.at[power]);
        assert_int_equal(mpz_sgn(sum), 0);
    }
    mpz_clears(sum, count, NULL);
}

// Euclid's algorithm modulo a prime. A common factor would be one there too.
static void assert_lowest_terms(const RationalSeries *series) {
    const Coefficients lists[] = {series->numerator, series->denominator};
    uint64_t terms[2][SERIES_MOST_CLASSES + 1] = {0};
    size_t counts[] = {lists[0].count, lists[1].count};
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < counts[side]; i++)
            terms[side][i] = mpz_fdiv_ui(lists[side].at[i], PRIME);
        assert_true(terms[side][counts[side] - 1]);
    }
    while (counts[0] && counts[1]) {
        size_t high = counts[1] > counts[0], low = !high, shift = counts[high] - counts[low];
        uint64_t of_high = terms[high][counts[high] - 1], of_low = terms[low][counts[low] - 1];
        for (size_t i = 0; i < counts[high]; i++)
            terms[high][i] = (terms[high][i] * of_low +
                              (i < shift ? 0 : terms[low][i - shift]) * (PRIME - of_high)) %
                             PRIME;
        while (counts[high] && !terms[high][counts[high] - 1])
            counts[high]--;
    }
    assert_int_equal(counts[0] + counts[1], 1);
}

static GPtrArray *count_by_enumeration(const System *system) {
    GPtrArray *counts = g_ptr_array_new_with_free_func(g_free);
    size_t n = system_letter_count(system);
    for (size_t length = 1, words = n; length <= ENUMERATED_LENGTH; length++, words *= n) {
        size_t normal = 0;
        for (size_t code = 0; code < words; code++) {
            char word[ENUMERATED_LENGTH + 1] = {0};
            for (size_t i = 0, rest = code; i < length; i++, rest /= n)
                word[i] = (char)('a' + rest % n);
            bool is_normal = true;
            for (RuleId rule = 0; is_normal && rule < system->rules->count; rule++) {
                g_autofree char *left = text_of(rules_left(system->rules, rule));
                is_normal = !strstr(word, left);
            }
            normal += is_normal;
        }
        g_ptr_array_add(counts, g_strdup_printf("%zu", normal));
    }
    return counts;
}

static void random_systems_agree_with_enumeration(void **state) {
    (void)state;
    Rng rng = rng_new(17, 0);
    for (unsigned round = 0; round < test_rounds(120); round++) {
        g_autoptr(System) system = random_system(&rng, round % KIND_COUNT);
        g_autoptr(RationalSeries) series = series_of(system);
        g_autoptr(GPtrArray) counts = count_by_enumeration(system);
        assert_expands_to(series, counts);
        assert_lowest_terms(series);
    }
}

static System *random_pairs(Rng *rng, unsigned letters) {
    Alphabet *alphabet = alphabet_new();
    Rules *rules = rules_new();
    for (Letter s = 0; s < letters; s++) {
        g_autofree char *name = g_strdup_printf("x%u", s);
        alphabet_intern(alphabet, name, strlen(name));
        for (Letter t = 0; t < letters; t++)
            if (rng_below(rng, 2))
                rules_add(rules, (Span){(Letter[]){s, t}, 2}, (Span){&s, 1});
    }
    return system_new("random", alphabet, rules);
}

static void assert_agrees_with_counting(System *taken) {
    g_autoptr(System) system = taken;
    Budget budget = test_budget(1);
    g_autoptr(RationalSeries) series = series_of(system);
    size_t longest = 3 * series->denominator.count + 20;
    g_autoptr(GPtrArray) counts =
        normal_words_count(system->table, longest, &budget, &(Stop){STOP_NONE});
    assert_expands_to(series, counts);
    assert_lowest_terms(series);
}

static void large_tables_agree_with_counting(void **state) {
    (void)state;
    const char *const names[] = {"braid:5", "artin:~A2", "plactic:4", "chinese:3", "cycle44"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        assert_agrees_with_counting(built_in_listed(names[i]));
    Rng rng = rng_new(3, 0);
    assert_agrees_with_counting(random_pairs(&rng, 70)); // past the first prime
    g_autoptr(System) past_the_limit = random_pairs(&rng, SERIES_MOST_CLASSES + 1);
    assert_null(series_of(past_the_limit));
}

static void formulas_are_spelled_by_rising_powers(void **state) {
    (void)state;
    const char *const cases[][2] = {{"ba>ab", "1/(1 - 2t + t^2)"},
                                    {"aa>a", "(1 + t)/(1 - t - t^2)"},
                                    {"aa>,bb>,bab>aba", "1 + 2t + 2t^2 + t^3"},
                                    {"a>,b>", "1"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(System) system = system_from_text(2, cases[i][0]);
        g_autoptr(RationalSeries) series = series_of(system);
        g_autofree char *formula = rational_series_spell(series);
        assert_string_equal(formula, cases[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_systems_agree_with_enumeration),
                                       cmocka_unit_test(large_tables_agree_with_counting),
                                       cmocka_unit_test(formulas_are_spelled_by_rising_powers)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
