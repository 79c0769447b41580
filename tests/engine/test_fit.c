// Fits are exact, need values to spare, and give back the formula that made the values.
#include "engine/worst/fit.h"
#include "tests/support/testing.h"

// `values` are for p = 2, 3, ...; one that ends with "+" is a lower bound.
static Fit *fit_of(const char *values) {
    g_auto(GStrv) items = g_strsplit(values, " ", -1);
    size_t count = g_strv_length(items);
    g_autofree FitPoint *points = g_new(FitPoint, count);
    for (size_t i = 0; i < count; i++)
        points[i] = (FitPoint){i + 2, g_ascii_strtoull(items[i], NULL, 10),
                               !g_str_has_suffix(items[i], "+")};
    return fit_find(points, count);
}

static void assert_fit(const char *values, const char *polynomial, size_t from) {
    g_autoptr(Fit) fit = fit_of(values);
    assert_non_null(fit);
    g_autofree char *text = fit_spell(fit);
    assert_string_equal(text, polynomial);
    assert_int_equal(fit->from, from);
}

static void polynomials_are_spelled(void **state) {
    (void)state;
    assert_fit("1 4 10 20 35 56", "(p^3 - p)/6", 2);
    assert_fit("0 0 0", "0", 2);
    assert_fit("1 3 5 7", "2p - 3", 2);
    assert_fit("8 7 6 5", "-p + 10", 2);
    assert_fit("1 0+ 2 0+ 3 0+ 4", "p/2", 2);
}

static void values_must_be_to_spare(void **state) {
    (void)state;
    assert_null(fit_of(""));
    assert_null(fit_of("1 4 10 20 35"));
    assert_null(fit_of("1 4 10 20 35 56+"));
    assert_null(fit_of("1 4 11 26 57 120 247 502 1013 2036"));
    assert_null(fit_of("0 3 4 5 6"));
    assert_fit("0 3 4 5 6 7", "p", 3);
    assert_fit("0 0 0 5 6 7 8 9", "p", 5);
    assert_null(fit_of("0 0 0 0 6 7 8 9 10"));
}

static void a_lower_bound_can_refute_a_fit(void **state) {
    (void)state;
    assert_fit("2 3 4 5 6+", "p", 2);
    assert_null(fit_of("2 3 4 5 7+"));
}

static void a_bound_is_no_fit(void **state) {
    (void)state;
    assert_null(fit_of("1 3 6 10 15"));
    assert_null(fit_of("0 3 6 10 15 21 28 36"));
    assert_null(fit_of("1 3 6 10 15 20"));
    assert_fit("1 3 6 10 15 20 26", "t(p, 6)", 2);
    assert_null(fit_of("1 3 6 10 15 20 26 33 42+"));
}

static void a_period_needs_as_many_values_to_spare(void **state) {
    (void)state;
    assert_fit("1 4 7 12 17 24", "(p^2 - 2)/2 + (0, 1/2)[p mod 2]", 2);
    assert_null(fit_of("1 4 7 12 17"));
    assert_fit("5 1 2 5 1 2", "1 + (0, 1, 4)[p mod 3]", 2);
    assert_null(fit_of("5 1 2 5 1"));
}

static void turan_numbers_come_back(void **state) {
    (void)state;
    for (size_t parts = 2; parts < 30; parts++) {
        FitPoint points[40];
        for (size_t p = 0; p < parts + 4; p++) {
            points[p] = (FitPoint){p, 0, true};
            for (size_t u = 0; u < p; u++)
                for (size_t v = 0; v < u; v++)
                    points[p].steps += u % parts != v % parts;
        }
        g_autoptr(Fit) fit = fit_find(points, parts + 4);
        assert_true(fit && fit->is_turan && fit->period == parts && fit->spare == 2);
    }
}

static void random_periodic_formulas_come_back(void **state) {
    (void)state;
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (unsigned round = 0; round < test_rounds(44); round++) {
        unsigned degree = round % 4, period = 2 + round % 11, offsets[FIT_MOST_PERIOD] = {0};
        for (unsigned residue = 1; residue < period; residue++)
            offsets[residue] = (unsigned)g_rand_int_range(random, 1, 1000000);
        FitPoint points[30];
        for (size_t i = 0; i < degree + 2 * period; i++) {
            points[i] = (FitPoint){i + 2, 7, true};
            for (unsigned power = 0; power < degree; power++)
                points[i].steps *= i + 2;
            points[i].steps += offsets[(i + 2) % period];
        }
        g_autoptr(Fit) fit = fit_find(points, degree + 2 * period);
        assert_true(fit && fit->degree == degree && fit->period == period);
        assert_int_equal(mpq_cmp_ui(fit->coefficients[degree], 7, 1), 0);
        for (unsigned residue = 0; residue < period; residue++)
            assert_int_equal(mpq_cmp_ui(fit->offsets[residue], offsets[residue], 1), 0);
    }
}

static void random_polynomials_come_back(void **state) {
    (void)state;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (unsigned round = 0; round < test_rounds(300); round++) {
        unsigned degree = round % 8, coefficients[8];
        for (unsigned power = 0; power <= degree; power++)
            coefficients[power] = (unsigned)g_rand_int_range(random, power == degree, 9);
        FitPoint points[10];
        for (size_t i = 0, p = 0; i < degree + 3; i++) {
            p += (size_t)g_rand_int_range(random, 1, 9);
            points[i] = (FitPoint){p, 0, true};
            for (unsigned power = degree + 1; power-- > 0;)
                points[i].steps = points[i].steps * p + coefficients[power];
        }
        g_autoptr(Fit) fit = fit_find(points, degree + 3);
        assert_non_null(fit);
        assert_int_equal(fit->degree, degree);
        for (unsigned power = 0; power <= degree; power++)
            assert_int_equal(mpq_cmp_ui(fit->coefficients[power], coefficients[power], 1), 0);
        points[degree + 2].steps++;
        assert_null(fit_find(points, degree + 3));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(polynomials_are_spelled),
                                       cmocka_unit_test(values_must_be_to_spare),
                                       cmocka_unit_test(a_lower_bound_can_refute_a_fit),
                                       cmocka_unit_test(a_bound_is_no_fit),
                                       cmocka_unit_test(a_period_needs_as_many_values_to_spare),
                                       cmocka_unit_test(turan_numbers_come_back),
                                       cmocka_unit_test(random_periodic_formulas_come_back),
                                       cmocka_unit_test(random_polynomials_come_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
